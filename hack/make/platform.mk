# The local cluster, the installs and the release files.

# After the targets that write the CRDs and the role, which the chart copies.
GENERATE_TARGETS += generate-install

.PHONY: generate-install
generate-install: ## Copy the CRDs and RBAC into the chart, and render config/ from it
	hack/generate-install.sh

.PHONY: cluster-up
cluster-up: python ## Start a local cluster with the operator, and write bin/cluster.env
	@hack/cluster.sh up

.PHONY: cluster-down
cluster-down: ## Stop the local cluster and delete its data
	@hack/cluster.sh down

TEST_TARGETS += test-install

.PHONY: test-install
test-install: python tools ## Test the node agent, both installs, the chart's values, pack, results and Kueue
	go test -tags cluster -count=1 -timeout 20m ./internal/testkit/localcluster/... ./test/install/...
	go test -tags cluster -count=1 -run TestTheChartsValues ./test/promises

VERSION ?= $(shell git describe --tags --match 'v*' --dirty 2>/dev/null || echo v0.0.0-dev)
PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64

.PHONY: dist
dist: ## Write the release archives and the chart to dist/ (VERSION, PLATFORMS)
	hack/dist.sh $(VERSION) $(PLATFORMS)

.PHONY: check-dist
check-dist: ## Run the base case from an archive in dist/ and from a fresh clone
	hack/check-dist.sh

IMAGE_ARCHITECTURES ?= amd64 arm64

.PHONY: check-image
check-image: python ## Build the Dockerfile with buildah and run a study with it (root on Debian)
	hack/check-image.sh $(IMAGE_ARCHITECTURES)

NODE_TESTS ?=

.PHONY: test-node
test-node: python ## Run the chart on a real kubelet in a virtual machine (root on Debian; NODE_TESTS picks subtests)
	hack/node/prepare.sh
	go test -tags cluster,image -count=1 -timeout 90m -v -run 'TestRealNode/$(NODE_TESTS)' ./test/install

LINT_TARGETS += lint-tool-sources

# The tool modules lie outside ./..., and type-checking them would take as long as building them.
.PHONY: lint-tool-sources
lint-tool-sources:
	@unformatted=$$(gofmt -l hack/tools hack/node); [ -z "$$unformatted" ] || { echo "run gofmt -w on $$unformatted" >&2; exit 1; }
