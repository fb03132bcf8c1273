PACKAGES_lint = $(PACKAGES_test) clang-format:clang-format clang-tidy:clang-tidy flake8 mypy \
	python3-numpy shellcheck:shellcheck

C_FILES = $(sort $(shell find core api server tests -name '*.[ch]'))
TYPED_PYTHON = $(shell find scripts tests/bench -name '*.py' 2>/dev/null)
SHELL_SCRIPTS = .ci/run $(shell find scripts tests deploy -name '*.sh' 2>/dev/null)

.PHONY: lint lint-format lint-tidy lint-python lint-shell lint-web format

lint: needs-lint ## every linter and type checker
	@$(MAKE) $(PARALLEL) --output-sync lint-format lint-python lint-shell lint-tidy
	@$(MAKE) lint-web

format: ## apply clang-format
	@clang-format -i $(C_FILES)

lint-format:
	@clang-format --dry-run --Werror $(C_FILES)

lint-tidy: $(patsubst %.c,$(BUILD)/tidy/%.ok,$(filter %.c,$(C_FILES)))

$(BUILD)/tidy/%.ok: %.c .clang-tidy $(filter %.h,$(C_FILES))
	@mkdir -p $(@D)
	$(call show,tidy) clang-tidy --quiet $< -- $(COMPILE_FLAGS) -fno-caret-diagnostics && touch $@

lint-python:
	$(PYTHON) -m flake8 scripts tests
	$(if $(TYPED_PYTHON),$(PYTHON) -m mypy --cache-dir $(BUILD)/mypy $(TYPED_PYTHON))

lint-shell:
	shellcheck $(SHELL_SCRIPTS)
