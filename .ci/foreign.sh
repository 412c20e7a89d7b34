# Sourced by the checks that build for other machines. They use Debian's compiler, since Debian
# ships its standard library for each architecture, and the source from which to build `core`.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
check=$(basename "$0")
debian_rustc=/usr/bin/rustc
sysroot=$root/target/foreign/sysroot

# Ends the check without a verdict. Under STRICT=1 that is a failure.
skip() {
    echo "$check: SKIPPED, NOTHING WAS CHECKED: $*" >&2
    exit "${STRICT:-0}"
}

# Installs those of the Debian packages that are missing, or skips the check.
need() {
    command -v apt-get >/dev/null || skip "it needs Debian's packages $*"
    local sudo package missing=()
    for package; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    sudo=$( ((EUID == 0)) || echo sudo)
    { $sudo apt-get update -qq && $sudo apt-get install -qq -y --no-install-recommends "${missing[@]}"; } \
        >/dev/null || skip "could not install ${missing[*]}"
}

# Empties the sysroot if another version of the compiler filled it, and lends it the host's library.
prepare_sysroot() {
    local version host
    version=$($debian_rustc --version)
    host=$($debian_rustc --print host-tuple)
    [[ $(cat "$sysroot/version" 2>/dev/null) == "$version" ]] && return
    rm -rf "$sysroot"
    mkdir -p "$sysroot/lib/rustlib"
    ln -s "/usr/lib/rustlib/$host" "$sysroot/lib/rustlib/"
    echo "$version" >"$sysroot/version"
}

# Builds `core` and the compiler's helper routines for a target without an operating system.
build_core() {
    local library=/usr/lib/rustlib/src/rust/library out=$sysroot/lib/rustlib/$1/lib
    [[ -f $out/libcompiler_builtins.rlib ]] && return
    local compile=(env RUSTC_BOOTSTRAP=1 "$debian_rustc" --target "$1" --sysroot "$sysroot" --out-dir "$out"
        --edition 2024 --crate-type rlib --cap-lints allow -C opt-level=3 -Z force-unstable-if-unmarked)
    mkdir -p "$out"
    "${compile[@]}" --crate-name core $library/core/src/lib.rs
    "${compile[@]}" --crate-name compiler_builtins --cfg 'feature="compiler-builtins"' --cfg 'feature="mem"' \
        $library/compiler-builtins/compiler-builtins/src/lib.rs
}
