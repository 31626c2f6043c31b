# What needs libhighs: its tests, and the benchmark against it.

TEST_TARGETS += test-highs

.PHONY: test-highs
test-highs: python test-differential ## Run every test against real HiGHS
	go test -tags highs ./internal/solver ./internal/solver/highs/... ./hack/bench
	go test -tags highs -run WithHiGHS ./internal/cli

.PHONY: test-differential
test-differential: python ## Compare every engine with HiGHS on STACKLIFE_SEEDS random plants, from STACKLIFE_FIRST_SEED
	go test -tags highs -timeout 0 -v ./test/differential

# The first core that this shell may use. macOS has no taskset, and cannot pin.
PIN = $(if $(shell command -v taskset),taskset --cpu-list $(shell taskset --cpu-list --pid $$$$ | sed -E 's/.*: ([0-9]+).*/\1/'))

# Real weather and prices, if that data lies beside the checkout; else the built-in years.
BENCH_WEATHER = $(wildcard ../shared/data/weather/ninja_points_2023.csv)
BENCH_PRICES = $(wildcard ../shared/data/prices/de_2023.csv)

# PIQP and Clarabel have a folder of their own in the Python environment, since no test needs them.
PEERS = $(VENV)/peers-$(shell git hash-object hack/python/peers.txt | cut -c1-12)

.PHONY: bench
bench: python ## Time the annual LP beside PIQP, Clarabel, HiGHS and PyPSA on one core; BENCH_FLAGS=-help lists the flags
	[ -d "$(PEERS)" ] || { rm -rf "$(PEERS).part" && \
		"$(VENV)/bin/pip" install --quiet --no-compile --no-deps --target "$(PEERS).part" --requirement hack/python/peers.txt && \
		mv "$(PEERS).part" "$(PEERS)"; }
	go build -o bin/bench ./hack/bench
	PYTHONPATH="$(PEERS)" GOMAXPROCS=1 $(PIN) bin/bench -weather "$(BENCH_WEATHER)" -prices "$(BENCH_PRICES)" $(BENCH_FLAGS)
