# Checks the policies that a merge request changes, and makes their 修订对照表.
# Set TIAOWEN_REPOSITORY to tiaowen's git address, or use an image that has tiaowen installed.
tiaowen:
  image: rust:1.95
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
  variables:
    GIT_DEPTH: "0"
  script:
    - command -v tiaowen || cargo install --locked --git "$TIAOWEN_REPOSITORY" tiaowen
    - status=0
    - tiaowen review "$CI_MERGE_REQUEST_DIFF_BASE_SHA" --format gitlab -o gl-code-quality.json --tables tiaowen-review || status=$?
    - if [ -f tiaowen-review/summary.md ]; then cat tiaowen-review/summary.md; fi
    - exit "$status"
  artifacts:
    when: always
    expose_as: tiaowen review
    paths:
      - tiaowen-review/
    reports:
      codequality: gl-code-quality.json
