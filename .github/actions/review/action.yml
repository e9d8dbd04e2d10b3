name: tiaowen review
description: Checks the policies that a pull request changes, and makes their 修订对照表.

inputs:
  base:
    description: The revision to compare with. By default, the pull request's target branch.
    default: ""
  fail-on:
    description: The least severity that fails the job (error, warning, info, hint or never).
    default: warning
  lang:
    description: zh or en.
    default: zh

runs:
  using: composite
  steps:
    - name: Build tiaowen, unless it is installed
      shell: bash
      run: |
        if ! command -v tiaowen > /dev/null; then
          cargo install --locked --path "$GITHUB_ACTION_PATH/../../.." --root "$RUNNER_TEMP/tiaowen"
          echo "$RUNNER_TEMP/tiaowen/bin" >> "$GITHUB_PATH"
        fi
    - name: Review
      shell: bash
      env:
        BASE: ${{ inputs.base }}
        FAIL_ON: ${{ inputs.fail-on }}
        TIAOWEN_LANG: ${{ inputs.lang }}
      run: |
        status=0
        tiaowen review "${BASE:-origin/${GITHUB_BASE_REF:?outside a pull request, set the base input}}" \
          --format github --fail-on "$FAIL_ON" --tables tiaowen-review || status=$?
        if [ -f tiaowen-review/summary.md ]; then
          # GitHub drops a summary of over 1 MiB.
          head -c 1000000 tiaowen-review/summary.md >> "$GITHUB_STEP_SUMMARY"
        fi
        exit "$status"
    - name: Keep the tables
      if: ${{ !cancelled() }}
      uses: actions/upload-artifact@v4
      with:
        name: tiaowen-review
        path: tiaowen-review
        if-no-files-found: ignore
