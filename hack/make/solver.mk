NUMERIC_PACKAGES := $(addprefix ./internal/,model/... solver/structured/... solver/hourly solver/interior solver/ipm solver/equations solver/staircase solver/vector study/sampling)

GENERATE_TARGETS += generate-vector
.PHONY: generate-vector
generate-vector: ## Compile the engines' loops to AVX2 and AVX-512
	go run ./hack/vectorize

TEST_TARGETS += test-portable
.PHONY: test-portable
test-portable: ## Check that the portable kernels give the same bits as the vector ones
	go test -tags purego -run 'TheseBits|Curve|Summary' ./internal/solver/structured/... ./internal/solver/hourly ./internal/solver/interior

# The Go compiler fuses x*y+z on arm64 and not on amd64, which changes last digits.
LINT_TARGETS += lint-fused
.PHONY: lint-fused
lint-fused:
	@listing=$$(GOARCH=arm64 go build -gcflags=-S $(NUMERIC_PACKAGES) 2>&1); \
	grep -q FMULD <<<"$$listing"; \
	if grep -E '\sFN?M(ADD|SUB)D' <<<"$$listing"; then echo 'fused multiply-add: wrap the product in float64(...)'; exit 1; fi

.PHONY: bench-solver
bench-solver: ## Measure the solver alone: time, passes, scaling, memory, wear-aware operation
	go test -run '^$$' -bench 'Year$$|LongerSeries|NewWorker|WearAware' -cpu 1 ./internal/solver/structured ./internal/solver/interior ./internal/model/chain -p 1
	go test -run '^$$' -bench Cores -cpu 1,2 -benchtime 3s ./internal/solver/structured
