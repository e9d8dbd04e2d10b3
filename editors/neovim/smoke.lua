-- Drives the server from Neovim's own client, with the set-up in this folder and tiaowen on PATH.
--
--   nvim --headless --clean -n -c "luafile editors/neovim/smoke.lua"

local PATIENCE = 60000
local passed, failed = 0, 0

local function step(name, run)
  local ok, why = pcall(run)
  if ok then passed = passed + 1 else failed = failed + 1 end
  io.stdout:write(ok and "ok      " or "FAILED  ", name, ok and "" or "\n" .. tostring(why), "\n")
end

local function line(number)
  return vim.fn.getline(number)
end

local function problems(count)
  assert(vim.wait(PATIENCE, function() return #vim.diagnostic.get(0) == count end), vim.inspect(vim.diagnostic.get(0)))
  return vim.diagnostic.get(0)
end

--- Asks about the place where `words` begin in a line. Neovim counts the UTF-16 units.
local function ask(method, number, words, extra)
  vim.api.nvim_win_set_cursor(0, { number, line(number):find(words, 1, true) - 1 })
  local params = vim.lsp.util.make_position_params(0, "utf-16")
  params.range = { start = params.position, ["end"] = params.position }
  local _, response = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, vim.tbl_extend("force", params, extra or {}), PATIENCE))
  return assert(response.result, vim.inspect(response))
end

step("opens a policy and shows its fault on the right words", function()
  dofile(vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":h") .. "/tiaowen.lua")
  local file = vim.fn.tempname() .. " 印章制度.txt"
  vim.fn.writefile({
    "第一条 重要印章，是指公章和合同专用章。",
    "第二条 重要印章由办公室保管。",
    "第三条 𠮷😀违反第二条、第九十条的，追究责任。",
  }, file)
  vim.cmd("edit " .. vim.fn.fnameescape(file))
  local found = problems(1)[1]
  assert(line(3):sub(found.col + 1, found.end_col) == "第九十条", vim.inspect(found))
end)

step("hovers and goes to a cited article", function()
  assert(ask("hover", 3, "第二条").contents.value:find("由办公室保管", 1, true))
  assert(ask("definition", 3, "第二条")[1].range.start.line == 1)
end)

step("follows an edit", function()
  local first, last = line(3):find("、第九十条", 1, true)
  vim.api.nvim_buf_set_text(0, 2, first - 1, 2, last, { "" })
  problems(0)
end)

step("renames a term", function()
  vim.lsp.util.apply_workspace_edit(ask("rename", 2, "重要印章", { newName = "核心印鉴" }), "utf-16")
  assert(line(1):find("第一条 核心印鉴，", 1, true) and line(2) == "第二条 核心印鉴由办公室保管。", line(2))
end)

step("inserts an article, and the reference follows", function()
  local only = { context = { diagnostics = {}, only = { "refactor.rewrite.tiaowen.insertBefore" } } }
  local action = ask("codeAction", 2, "第二条", only)[1]
  local _, resolved = next(vim.lsp.buf_request_sync(0, "codeAction/resolve", action, PATIENCE))
  vim.lsp.util.apply_workspace_edit(resolved.result.edit, "utf-16")
  assert(line(4) == "第四条 𠮷😀违反第三条的，追究责任。", line(4))
end)

io.stdout:write(passed, " passed, ", failed, " failed\n")
vim.cmd(failed == 0 and "qall!" or "cquit!")
