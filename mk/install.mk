PREFIX ?= /usr/local
INSTALLED = $(DESTDIR)$(PREFIX)

PACKAGES_deb = $(PACKAGES_build) dpkg-dev
PACKAGES_deploy = $(PACKAGES_test) dpkg-dev git:git haproxy:haproxy prometheus:promtool \
	systemd:systemd-analyze groff-base:groff lintian:lintian
PACKAGES_fresh = python3 mmdebstrap git:git

.PHONY: install uninstall deb test-deploy test-fresh

install: $(BUILD)/openshop ## install under $(DESTDIR)$(PREFIX), by default /usr/local
	install -D $< '$(INSTALLED)/bin/openshop'
	install -D -m 644 deploy/openshop.1 '$(INSTALLED)/share/man/man1/openshop.1'
	install -D -m 644 LICENSE '$(INSTALLED)/share/doc/openshop/LICENSE'
	sed 's|@PREFIX@|$(PREFIX)|' deploy/openshop.service.in | \
		install -D -m 644 /dev/stdin '$(INSTALLED)/lib/systemd/system/openshop.service'

uninstall: ## remove what install put there
	cd '$(INSTALLED)' && rm -f bin/openshop share/man/man1/openshop.1 \
		share/doc/openshop/LICENSE lib/systemd/system/openshop.service

deb: needs-deb ## build build/openshop_VERSION_ARCH.deb
	@rm -rf $(BUILD)/deb
	@$(MAKE) $(PARALLEL) install DESTDIR=$(BUILD)/deb PREFIX=/usr
	scripts/deb.sh $(BUILD)/deb $(VERSION) $(BUILD)

test-deploy: needs-deploy ## the package, an install from a clone, HAProxy failover, promtool
	@$(MAKE) deb
	@$(UNITTEST) $(wildcard tests/deploy/test_*.py)

test-fresh: needs-fresh ## as root: the Dockerfile, make run, make test and the .deb on bare Debian; DEBIAN=13
	@DEBIAN='$(DEBIAN)' $(UNITTEST) -v tests/deploy/fresh_machine.py
