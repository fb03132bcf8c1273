# The planner page and the OpenAPI contract. Only these checks need Node; the daemon does not.
PACKAGES_node = nodejs:node npm:npm
PACKAGES_web = $(PACKAGES_run) $(PACKAGES_node) chromium:chromium fonts-liberation

NODE_TOOLS = node_modules/.package-lock.json
NODE_BIN = REDOCLY_TELEMETRY=off REDOCLY_SUPPRESS_UPDATE_NOTICE=true node_modules/.bin
NODE_TESTS = $(sort $(wildcard tests/browser/*.test.js tests/client/*.test.js))

.PHONY: test-web lint-web chart

$(NODE_TOOLS): package.json package-lock.json | needs-node
	npm ci --ignore-scripts --no-audit --no-fund --no-update-notifier

test-web: needs-web $(NODE_TOOLS) ## the page in headless Chromium, and a generated TypeScript client
	@$(MAKE) $(PARALLEL) all
	OPENSHOP_BINARY=$(abspath $(BUILD)/openshop) node --test $(NODE_TESTS)

lint-web: $(NODE_TOOLS)
	$(NODE_BIN)/tsc
	$(NODE_BIN)/eslint --max-warnings 0 .
	$(NODE_BIN)/redocly lint --config tests/client/redocly.yaml --format stylish openapi.yaml

chart: $(BUILD)/openshop ## redraw docs/chart.svg
	$(BUILD)/openshop solve examples/workshop.json --format svg --width 900 > $(BUILD)/chart.svg
	mv $(BUILD)/chart.svg docs/chart.svg
