name: moconform merge
description: Merges the shards of a moconform run, and gives a job summary, JUnit and HTML.

inputs:
  shards:
    description: A folder that holds the result.json of every shard, at any depth.
    required: true
  out:
    description: The folder for the reports.
    default: moconform-report
  artifact:
    description: The name under which that folder is uploaded. Empty for no upload.
    default: moconform-report
  binary:
    description: The path of a moconform binary. Without it, cargo builds one from the source of this action.
    default: ""

outputs:
  verdict:
    description: The verdict, which is pass, fail or incomplete.
    value: ${{ steps.suite.outputs.verdict }}
  junit:
    description: The path of the JUnit file.
    value: ${{ steps.suite.outputs.junit }}
  html:
    description: The path of the HTML page.
    value: ${{ steps.suite.outputs.html }}

runs:
  using: composite
  steps:
    - id: suite
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/../../scripts/action.sh" merge
      env:
        INPUT_SHARDS: ${{ inputs.shards }}
        INPUT_OUT: ${{ inputs.out }}
        INPUT_BINARY: ${{ inputs.binary }}
    - if: ${{ !cancelled() && inputs.artifact && steps.suite.outputs.verdict }}
      uses: actions/upload-artifact@v6
      with:
        name: ${{ inputs.artifact }}
        path: ${{ inputs.out }}
        overwrite: true
