# Each task is one dotnet line, so the task program is optional.
version: "3"

tasks:
  demo:
    desc: Build the demo campus and plan its day
    cmd: dotnet run --project src/Preprocess.Cli -- run pipelines/demo.yml
  test:
    desc: Run the tests
    cmd: dotnet test
  lint:
    desc: Check formatting and analyzers
    cmd: dotnet format --verify-no-changes
  pack:
    desc: Pack the preprocess tool into artifacts
    cmd: dotnet pack src/Preprocess.Cli -o artifacts
  bench:
    desc: "Print a table of the manual: task bench -- matrix"
    cmd: dotnet run --project tests/Preprocess.Benchmarks -- {{.CLI_ARGS}}
