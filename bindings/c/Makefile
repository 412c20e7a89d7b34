# make && make install PREFIX=/usr/local
PREFIX ?= /usr/local
CARGO_TARGET_DIR ?= target
export CARGO_TARGET_DIR

built := $(CARGO_TARGET_DIR)/release
version := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
shared := libgenus2.$(if $(filter Darwin,$(shell uname)),dylib,so)
to := $(DESTDIR)$(PREFIX)

.PHONY: all install header

all: Cargo.lock
	cargo build --release

# The same dependencies as the library's tests.
Cargo.lock: ../../Cargo.lock
	cp $< $@

install:
	install -d "$(to)/include" "$(to)/lib/pkgconfig"
	install -m 644 include/genus2.h "$(to)/include"
	install -m 644 "$(built)/libgenus2.a" "$(built)/$(shared)" "$(to)/lib"
	{ echo 'prefix=$(PREFIX)'; sed 's/@VERSION@/$(version)/' genus2.pc.in; } >"$(to)/lib/pkgconfig/genus2.pc"

# cbindgen does not expand macros, so the compiler does that first.
HEADER ?= include/genus2.h
header: all
	RUSTC_BOOTSTRAP=1 rustc --edition 2024 --crate-type lib -Z unpretty=expanded src/lib.rs \
		-L "dependency=$(built)/deps" --extern "genus2=$$(ls -t "$(built)"/deps/libgenus2-*.rlib | head -n 1)" \
		>"$(built)/expanded.rs"
	cbindgen --quiet --config cbindgen.toml --output "$(HEADER)" "$(built)/expanded.rs"
