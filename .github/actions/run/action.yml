name: moconform
description: Runs the moconform suite on an adapter, and gives a job summary, JUnit and HTML.

inputs:
  adapter:
    description: The command that starts the adapter, as a line of bash.
    required: true
  known-failures:
    description: A file that lists the cases that are expected to fail.
    default: ""
  shard:
    description: The part of the cases to run, as I/N.
    default: ""
  options:
    description: More options for `moconform run`, separated by white space. Quotes and globs stay as written.
    default: ""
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
      run: bash "$GITHUB_ACTION_PATH/../../scripts/action.sh" run
      env:
        INPUT_ADAPTER: ${{ inputs.adapter }}
        INPUT_KNOWN_FAILURES: ${{ inputs.known-failures }}
        INPUT_SHARD: ${{ inputs.shard }}
        INPUT_OPTIONS: ${{ inputs.options }}
        INPUT_OUT: ${{ inputs.out }}
        INPUT_BINARY: ${{ inputs.binary }}
    - if: ${{ !cancelled() && inputs.artifact && steps.suite.outputs.verdict }}
      uses: actions/upload-artifact@v6
      with:
        name: ${{ inputs.artifact }}
        path: ${{ inputs.out }}
        overwrite: true
