PREFIX ?= /usr/local
DIST_NAME = ripe-$(shell sh packaging/version.sh)-$(shell uname -sm | tr 'A-Z ' 'a-z-')

.PHONY: install dist test-packaging test-packaging-source

# Root often has no Rust, and must not leave its files in the checkout: so after `make`,
# `sudo make install` takes the library as it is.
CAN_BUILD := $(if $(SUDO_USER),,$(shell command -v $(firstword $(CARGO))))
install: $(if $(or $(CAN_BUILD),$(if $(wildcard $(BUILT)/libripe.a),,missing)),all)
	@$(NEED) gcc libc6-dev binutils
	sh packaging/install.sh "$(BUILT)" "$(DESTDIR)$(patsubst ~/%,$(HOME)/%,$(PREFIX))"

dist: all
	@$(NEED) binutils
	rm -rf $(BUILD)/dist
	sh packaging/install.sh "$(BUILT)" $(BUILD)/dist/$(DIST_NAME)
	tar -czf $(BUILD)/$(DIST_NAME).tar.gz --owner=0 --group=0 -C $(BUILD)/dist $(DIST_NAME)
	rm -rf $(BUILD)/dist

TESTS += test-packaging
RELEASE_TESTS += test-packaging-source
CONSUMER_PACKAGES := g++ gfortran cmake pkg-config

test-packaging: dist
	@$(NEED) $(CONSUMER_PACKAGES) clang python3 mingw-w64-common
	sh packaging/tests/install.sh $(abspath $(BUILT))
	sh packaging/tests/archive.sh $(abspath $(BUILD)/$(DIST_NAME).tar.gz) $(abspath $(BUILT))

# Apart from the rest, since each of its three ways in compiles the crate.
test-packaging-source: all
	@$(NEED) $(CONSUMER_PACKAGES) git
	sh packaging/tests/from_git.sh $(abspath $(BUILD)/packaging-target)
