PACKAGES_lint = $(PACKAGES_test) clang-format:clang-format clang-tidy:clang-tidy flake8 mypy \
	python3-numpy shellcheck:shellcheck

C_FILES = $(sort $(shell find core api server tests -name '*.[ch]'))
PYTHON_FILES = $(shell find scripts tests -name '*.py')
TYPED_PYTHON = $(filter scripts/% tests/bench/%,$(PYTHON_FILES))
SHELL_SCRIPTS = .ci/run $(shell find scripts tests deploy -name '*.sh' 2>/dev/null)

# How many states clang's path analysis may visit from each function. Its time goes to the few
# functions that use them all; `make lint-deep` allows clang's own default.
ANALYSER_NODES = 20000

# A check that passes leaves a stamp, and runs again once a file that it read is newer.
STAMPS = $(BUILD)/lint
stamp = @mkdir -p $(@D) && touch $@
# For a tool that takes each file alone: those of the files $(1) that are newer than the stamp, or
# all of them if another prerequisite, such as the tool's settings, is.
changed = $(if $(filter-out $(1),$?),$(1),$?)

.PHONY: lint lint-deep lint-format lint-tidy lint-python lint-shell lint-web format

lint: needs-lint ## every linter and type checker, on what has changed since it last passed
	@$(MAKE) $(SIDE_BY_SIDE) lint-format lint-python lint-shell lint-web lint-tidy

lint-deep: needs-lint ## clang-tidy, with a path analysis that goes ten times as far
	@$(MAKE) $(SIDE_BY_SIDE) BUILD=$(BUILD)/deep ANALYSER_NODES=225000 lint-tidy

format: ## apply clang-format
	@clang-format -i $(C_FILES)

lint-format: $(STAMPS)/format.ok
lint-tidy: $(patsubst %.c,$(STAMPS)/%.ok,$(filter %.c,$(C_FILES)))
lint-python: $(STAMPS)/flake8.ok $(STAMPS)/mypy.ok
lint-shell: $(STAMPS)/shellcheck.ok

$(STAMPS)/format.ok: $(C_FILES) .clang-format
	$(call show,format) clang-format --dry-run --Werror $(call changed,$(C_FILES))
	$(stamp)

# The compiler lists the headers that the source includes, for the next run.
$(STAMPS)/%.ok: %.c .clang-tidy tests/.clang-tidy
	@mkdir -p $(@D)
	@$(CC) $(COMPILE_FLAGS) -MM -MP -MT $@ -MF $(@:.ok=.d) $<
	$(call show,tidy) clang-tidy --quiet $< -- $(COMPILE_FLAGS) -fno-caret-diagnostics \
		-Wreserved-identifier -Xclang -analyzer-config -Xclang max-nodes=$(ANALYSER_NODES)
	$(stamp)

$(STAMPS)/flake8.ok: $(PYTHON_FILES) setup.cfg
	$(call show,flake8) $(PYTHON) -m flake8 $(call changed,$(PYTHON_FILES))
	$(stamp)

$(STAMPS)/mypy.ok: $(TYPED_PYTHON) setup.cfg
	$(call show,mypy) $(PYTHON) -m mypy --cache-dir $(BUILD)/mypy $(TYPED_PYTHON)
	$(stamp)

$(STAMPS)/shellcheck.ok: $(SHELL_SCRIPTS)
	$(call show,shellcheck) shellcheck $(call changed,$(SHELL_SCRIPTS))
	$(stamp)
