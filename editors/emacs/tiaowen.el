;; Add to your init file, then run M-x eglot in a policy.  -*- lexical-binding: t -*-
(with-eval-after-load 'eglot
  ;; Last in the list, because many modes with servers of their own derive from text-mode.
  (add-to-list 'eglot-server-programs '(text-mode . ("tiaowen" "lsp")) t)
  (add-to-list 'eglot-server-programs '(markdown-mode . ("tiaowen" "lsp"))))
