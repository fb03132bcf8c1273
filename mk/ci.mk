# Those that cannot be divided come first, so that the others can fill every processor to the end.
CI_CHECKS = soak test-web test-fuzz test-deploy test-tsan test-asan lint test

.PHONY: ci

# What the checks share is made before they start, so that no two of them make it at once.
ci: ## what .ci/run runs: all checks but the long ones, side by side
	@$(MAKE) -j1 needs-lint needs-web needs-deploy needs-clang
	@$(MAKE) needs-fuzz
	@$(MAKE) $(PARALLEL) node-tools all
	@$(MAKE) $(SIDE_BY_SIDE) $(CI_CHECKS)
