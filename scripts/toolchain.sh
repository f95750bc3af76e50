# shellcheck shell=bash
# Finds or installs what the other scripts need. They source this file and call its `need_` functions.
# Tools and WebAssembly build output are kept outside the checkout, in $EONCAST_CACHE.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cache=${EONCAST_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/eoncast}
trunk_version=0.21.14
mkdir -p "$cache"
export PATH="$cache/tools/bin:$root/node_modules/.bin:$PATH:$HOME/.cargo/bin"
wasm_environment=()

say() { printf 'eoncast: %s\n' "$*" >&2; }
have() { command -v "$1" >/dev/null 2>&1; }

apt_install() {
  if ! have apt-get; then
    say "please install these, then run the script again: $*"
    exit 1
  fi
  say "installing with apt-get: $*"
  local as_root=(env DEBIAN_FRONTEND=noninteractive)
  [ "$(id -u)" = 0 ] || as_root=(sudo "${as_root[@]}")
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" apt-get install -y -qq --no-install-recommends "$@" >&2
}

need_rust() {
  have cc || apt_install build-essential
  have cargo || apt_install rustc-web cargo-web rust-web-clippy rustfmt-web
}

# Builds the native command, and exports its path as EONCAST.
need_command() {
  need_rust
  (cd "$root" && cargo build --locked --release)
  export EONCAST=${CARGO_TARGET_DIR:-$root/target}/release/eoncast
}

# Prefers rustup's WebAssembly target. Where that cannot be had, Debian's compiler builds the standard library.
need_wasm_compiler() {
  need_rust
  local target=wasm32-unknown-unknown
  if [ -d "$(rustc --print sysroot)/lib/rustlib/$target" ]; then
    wasm_environment=(CARGO_TARGET_DIR="$cache/wasm")
    return
  fi
  local debian=(rustc-web cargo-web rust-web-src rust-web-clippy lld-22)
  if ! dpkg -s "${debian[@]}" >/dev/null 2>&1; then
    if have rustup && say "adding the $target target with rustup" && rustup target add "$target" >&2; then
      wasm_environment=(CARGO_TARGET_DIR="$cache/wasm")
      return
    fi
    apt_install "${debian[@]}"
  fi
  local tool
  mkdir -p "$cache/debian-rust"
  for tool in cargo rustc cargo-clippy clippy-driver; do
    ln -sf "/usr/bin/$tool" "$cache/debian-rust/$tool"
  done
  wasm_environment=(
    PATH="$cache/debian-rust:$PATH"
    CARGO_TARGET_DIR="$cache/wasm-debian"
    RUSTC_BOOTSTRAP=1
    "CARGO_UNSTABLE_BUILD_STD=std,panic_abort"
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22
  )
}

# Runs a command with the compiler that need_wasm_compiler chose.
for_wasm() { env "${wasm_environment[@]}" "$@"; }

# cargo_tool COMMAND CRATE VERSION [FLAG...]
cargo_tool() {
  local command=$1 crate=$2 version=$3
  shift 3
  if [ "$("$command" --version 2>/dev/null)" != "$command $version" ]; then
    say "compiling $crate $version into $cache/tools, which takes a few minutes once"
    (cd "$cache" && cargo install "$crate" --version "$version" --root "$cache/tools" --debug --force "$@") >&2
  fi
}

need_node_packages() {
  have npm || apt_install nodejs npm
  if ! cmp -s "$root/package-lock.json" "$root/node_modules/.installed"; then
    say "installing the npm packages in package-lock.json"
    (cd "$root" && npm ci --no-audit --no-fund >&2 && cp package-lock.json node_modules/.installed)
  fi
}

need_site_tools() {
  need_wasm_compiler
  need_node_packages
  cargo_tool trunk trunk "$trunk_version" --locked --no-default-features
  # The command's version must equal the crate's.
  local bindgen
  bindgen=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' "$root/Cargo.lock")
  cargo_tool wasm-bindgen wasm-bindgen-cli "$bindgen" --bin wasm-bindgen
  # Trunk then runs offline, so that it downloads no tools of its own.
  (cd "$root" && for_wasm cargo fetch --locked --quiet)
}

# Exports CHROMIUM, the browser's path, unless it is set already.
need_chromium() {
  local name
  for name in chromium chromium-browser google-chrome; do
    CHROMIUM=${CHROMIUM:-$(command -v "$name" || true)}
  done
  if [ -z "$CHROMIUM" ]; then
    apt_install chromium fonts-liberation
    CHROMIUM=$(command -v chromium)
  fi
  export CHROMIUM
}

# Puts a Python with the packages in scripts/requirements.txt first on PATH.
need_python() {
  python3 -c 'import ensurepip' 2>/dev/null || apt_install python3 python3-venv
  local venv="$cache/python"
  if ! cmp -s "$root/scripts/requirements.txt" "$venv/installed"; then
    say "installing the Python packages in scripts/requirements.txt into $venv"
    python3 -m venv --clear "$venv"
    "$venv/bin/pip" install --quiet -r "$root/scripts/requirements.txt" >&2
    cp "$root/scripts/requirements.txt" "$venv/installed"
  fi
  export PATH="$venv/bin:$PATH" PYTHONDONTWRITEBYTECODE=1
}
