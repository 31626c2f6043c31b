version: "2"

run:
  build-tags: [cluster, highs, browser, image]

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - durationcheck
    - errname
    - errorlint
    - gocritic
    - intrange
    - lll
    - misspell
    - modernize
    - nilerr
    - nolintlint
    - predeclared
    - revive
    - unconvert
    - unparam
    - usestdlibvars
    - usetesting
    - wastedassign
  disable:
    - govet # `make vet` runs it
  settings:
    depguard:
      # Each layer lists the parts of the project that it may import; docs/architecture.md draws them.
      rules:
        model:
          list-mode: lax
          files: ["**/internal/model/**", "!$test"]
          deny: [{pkg: github.com/stacklife/stacklife/, desc: "this would break the order of the layers; see docs/architecture.md"}]
          allow:
            - github.com/stacklife/stacklife/internal/model
        solver:
          list-mode: lax
          files: ["**/internal/solver/**", "!$test"]
          deny: [{pkg: github.com/stacklife/stacklife/, desc: "this would break the order of the layers; see docs/architecture.md"}]
          allow:
            - github.com/stacklife/stacklife/internal/solver
            - github.com/stacklife/stacklife/internal/model
        timeseries:
          list-mode: lax
          files: ["**/internal/timeseries/**", "!$test"]
          deny: [{pkg: github.com/stacklife/stacklife/, desc: "this would break the order of the layers; see docs/architecture.md"}]
          allow:
            - github.com/stacklife/stacklife/internal/timeseries
            - github.com/stacklife/stacklife/internal/inputerr
            - github.com/stacklife/stacklife/internal/words
            - github.com/stacklife/stacklife/api
        spec:
          list-mode: lax
          files: ["**/internal/spec/**", "!$test"]
          deny: [{pkg: github.com/stacklife/stacklife/, desc: "this would break the order of the layers; see docs/architecture.md"}]
          allow:
            - github.com/stacklife/stacklife/internal/spec
            - github.com/stacklife/stacklife/internal/inputerr
            - github.com/stacklife/stacklife/internal/words
            - github.com/stacklife/stacklife/internal/timeseries
            - github.com/stacklife/stacklife/api
            - github.com/stacklife/stacklife/config
        blob:
          list-mode: lax
          files: ["**/internal/blob/**", "!$test"]
          deny: [{pkg: github.com/stacklife/stacklife/, desc: "this would break the order of the layers; see docs/architecture.md"}]
          allow:
            - github.com/stacklife/stacklife/internal/blob
            - github.com/stacklife/stacklife/internal/inputerr
            - github.com/stacklife/stacklife/internal/words
            - github.com/stacklife/stacklife/api
        study:
          list-mode: lax
          files: ["**/internal/study/**", "!$test"]
          deny: [{pkg: github.com/stacklife/stacklife/, desc: "this would break the order of the layers; see docs/architecture.md"}]
          allow:
            - github.com/stacklife/stacklife/internal/study
            - github.com/stacklife/stacklife/internal/blob
            - github.com/stacklife/stacklife/internal/inputerr
            - github.com/stacklife/stacklife/internal/words
            - github.com/stacklife/stacklife/internal/model
            - github.com/stacklife/stacklife/internal/solver
            - github.com/stacklife/stacklife/internal/spec
            - github.com/stacklife/stacklife/internal/timeseries
            - github.com/stacklife/stacklife/internal/version
            - github.com/stacklife/stacklife/api
        report:
          list-mode: lax
          files: ["**/internal/report/**", "!$test"]
          deny: [{pkg: github.com/stacklife/stacklife/, desc: "this would break the order of the layers; see docs/architecture.md"}]
          allow:
            - github.com/stacklife/stacklife/internal/report
            - github.com/stacklife/stacklife/internal/inputerr
            - github.com/stacklife/stacklife/internal/words
            - github.com/stacklife/stacklife/internal/model
            - github.com/stacklife/stacklife/internal/spec
            - github.com/stacklife/stacklife/internal/study/results
            - github.com/stacklife/stacklife/api
        jobs:
          list-mode: lax
          files: ["**/internal/jobs/**", "!$test"]
          deny: [{pkg: github.com/stacklife/stacklife/, desc: "this would break the order of the layers; see docs/architecture.md"}]
          allow:
            - github.com/stacklife/stacklife/internal/jobs
            - github.com/stacklife/stacklife/api
        controllers:
          list-mode: lax
          files: ["**/controllers/**", "!$test"]
          deny: [{pkg: github.com/stacklife/stacklife/, desc: "this would break the order of the layers; see docs/architecture.md"}]
          allow:
            - github.com/stacklife/stacklife/api
            - github.com/stacklife/stacklife/internal/inputerr
            - github.com/stacklife/stacklife/internal/words
            - github.com/stacklife/stacklife/internal/jobs
            - github.com/stacklife/stacklife/internal/spec
            - github.com/stacklife/stacklife/internal/version
        numeric:
          files: ["**/internal/model/**", "**/internal/solver/**", "**/internal/study/sampling/**", "!**/libhighs/**", "!$test"]
          deny:
            - {pkg: k8s.io, desc: the numeric packages know nothing of Kubernetes}
            - {pkg: sigs.k8s.io, desc: the numeric packages know nothing of Kubernetes}
            - {pkg: github.com/minio, desc: the numeric packages know nothing of S3}
            - {pkg: os$, desc: the numeric packages know nothing of files}
        product:
          files: ["**/internal/cli/**", "**/solverjob/**", "**/cmd/**", "!$test"]
          deny: [{pkg: github.com/stacklife/stacklife/internal/testkit, desc: the product runs without its test kit}]
    lll:
      line-length: 120
      tab-width: 4
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    presets: [std-error-handling]
    rules:
      # A marker or a directive cannot be broken.
      - linters: [lll]
        source: '^\s*//( \+kubebuilder:|go:)'

formatters:
  enable: [gofmt, goimports]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
