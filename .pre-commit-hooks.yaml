- id: tiaowen
  name: tiaowen
  description: Fails on the faults that the staged amendments bring in, and makes their 修订对照表.
  entry: tiaowen review --staged --tables tiaowen-review
  # To count from the target branch instead of the last commit: args: [origin/main]
  args: [HEAD]
  language: rust
  files: (?i)\.(txt|md|markdown|doc[xm]?|wps|pdf)$
  pass_filenames: false
  require_serial: true
