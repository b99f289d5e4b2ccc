# Builds for other machines and with other tools. Each has a folder of its own under $(BUILD).
.PHONY: deps-ports test-ports test-aarch64 test-clang test-musl

AARCH64 = aarch64-linux-gnu-
FOREIGN_PACKAGES = gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user libhts3:arm64 libcmocka0:arm64

deps-ports: deps
	@scripts/install-packages clang musl-tools \
		$(if $(filter aarch64 arm64,$(shell uname -m)),,$(FOREIGN_PACKAGES))

test-ports: test-aarch64 test-clang test-musl

test-aarch64 test-clang test-musl: | $(filter deps-ports,$(MAKECMDGOALS))

# The headers of htslib and cmocka are the same for every processor, so their libraries are enough.
test-aarch64:
	$(MAKE) test-suites BUILD=$(BUILD)/aarch64 CFLAGS='-O2 -Werror' CC=$(AARCH64)gcc LD=$(AARCH64)ld \
		AR=$(AARCH64)ar OBJCOPY=$(AARCH64)objcopy LIBS='-l:libhts.so.3 -lm' \
		TEST_LIBS=-l:libcmocka.so.0 EMULATOR=$(if $(filter aarch64 arm64,$(shell uname -m)),,qemu-aarch64)

# The tools that only the libraries may use are replaced by a failure.
test-clang:
	$(MAKE) demo BUILD=$(BUILD)/clang CFLAGS='-O2 -Werror' CC=clang OBJCOPY=false LD=false AR=false

# Debian's htslib is linked with glibc, so this only compiles against the headers of another libc.
test-musl:
	@mkdir -p $(BUILD)/musl
	@ln -sfn $(shell $(PKG_CONFIG) --variable=includedir htslib)/htslib $(BUILD)/musl/htslib
	@musl-gcc $(LANGUAGE) $(WARNINGS) -Werror -I$(BUILD)/musl -fsyntax-only \
		$(filter src/%.c tools/%.c,$(C_FILES))
