# The planner page and the OpenAPI contract. Only these checks need Node; the daemon does not.
PACKAGES_node = nodejs:node npm:npm
PACKAGES_web = $(PACKAGES_run) $(PACKAGES_node) chromium:chromium fonts-liberation

NODE_TOOLS = node_modules/.package-lock.json
NODE_BIN = REDOCLY_TELEMETRY=off REDOCLY_SUPPRESS_UPDATE_NOTICE=true node_modules/.bin
NODE_TESTS = $(sort $(wildcard tests/browser/*.test.js tests/client/*.test.js))
WEB_SOURCES = $(shell find server tests -name '*.[jt]s')

.PHONY: node-tools test-web lint-web chart

node-tools: $(NODE_TOOLS)

$(NODE_TOOLS): package.json package-lock.json | needs-node
	npm ci --ignore-scripts --no-audit --no-fund --no-update-notifier

test-web: needs-web $(NODE_TOOLS) ## the page in headless Chromium, and a generated TypeScript client
	@$(MAKE) $(PARALLEL) all
	OPENSHOP_BINARY=$(abspath $(BUILD)/openshop) node --test $(NODE_TESTS)

lint-web: $(STAMPS)/tsc.ok $(STAMPS)/eslint.ok $(STAMPS)/openapi.ok

$(STAMPS)/tsc.ok: $(WEB_SOURCES) tsconfig.json $(NODE_TOOLS)
	$(call show,tsc) $(NODE_BIN)/tsc
	$(stamp)

$(STAMPS)/eslint.ok: $(WEB_SOURCES) eslint.config.js $(NODE_TOOLS)
	$(call show,eslint) $(NODE_BIN)/eslint --max-warnings 0 --cache --cache-location $(@:.ok=.cache) .
	$(stamp)

$(STAMPS)/openapi.ok: openapi.yaml tests/client/redocly.yaml $(NODE_TOOLS)
	$(call show,redocly) $(NODE_BIN)/redocly lint --config tests/client/redocly.yaml --format stylish $<
	$(stamp)

chart: $(BUILD)/openshop ## redraw docs/chart.svg
	$(BUILD)/openshop solve examples/workshop.json --format svg --width 900 > $(BUILD)/chart.svg
	mv $(BUILD)/chart.svg docs/chart.svg
