# Shared by the scripts: Debian's packages and the build. Sourced, not run.
# shellcheck shell=bash disable=SC2034

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

build_packages=(g++ cmake ninja-build patch asn1c libxerces-c-dev libxml2-dev zlib1g-dev libbz2-dev
  liblzma-dev libarchive-dev libcli11-dev libfmt-dev nlohmann-json3-dev)
test_packages=(libboost-test-dev python3 python3-pyasn1 erlang-base erlang-asn1 erlang-jiffy openssl
  libxml2-utils gzip bzip2 xz-utils zip unzip 7zip ncompress xxd bsdextrautils time clang git
  pkg-config dpkg-dev file acl locales)
sanitizer_packages=(clang libclang-rt-14-dev llvm-14)
bench_packages=(libbenchmark-dev python3 erlang-base erlang-asn1 erlang-jiffy time)

# Installs those that are missing. Without dpkg, CMake will say what it cannot find.
install_packages() {
  command -v dpkg-query >/dev/null || return 0
  local package missing=() as_root=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  echo "Installing ${missing[*]}" >&2
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq >&2 </dev/null
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# Runs a command, and prints its output only if it fails.
quietly() {
  local log
  log=$("$@" 2>&1) || {
    echo "$log" >&2
    return 1
  }
}

# configure FOLDER [CMAKE OPTIONS]
configure() {
  local folder=$1 generator=()
  shift
  [[ -f $folder/CMakeCache.txt ]] || generator=(-G Ninja -DCMAKE_UNITY_BUILD=ON)
  quietly cmake -S "$root" -B "$folder" "${generator[@]}" "$@"
}

# build FOLDER [TARGETS]
build() {
  cmake --build "$1" --parallel "$(nproc)" --target "${@:2}" </dev/null
}

# The XML parser that the npm package contains. Debian has none that is strict.
xml_parser=$root/build-wasm/npm/node_modules/@rgrove/parse-xml
install_xml_parser() {
  command -v npm >/dev/null || install_packages npm
  [[ -d $xml_parser ]] || npm install --silent --no-audit --prefix "$root/build-wasm/npm" @rgrove/parse-xml@5.0.0
}

# Builds the npm package, with the page, in $package_folder.
package_folder=$root/build-wasm/package
build_wasm() {
  install_packages cmake ninja-build patch asn1c libfmt-dev nlohmann-json3-dev emscripten \
    librange-v3-dev libfast-float-dev python3 esbuild node-pako gzip
  install_xml_parser
  configure "$root/build-wasm" -DCMAKE_BUILD_TYPE=None -DASN1C_SKELETONS=/usr/share/asn1c \
    -DCMAKE_TOOLCHAIN_FILE=/usr/share/emscripten/cmake/Modules/Platform/Emscripten.cmake
  # A Node that is not Debian's does not look there for the modules that emscripten needs.
  NODE_PATH=/usr/share/nodejs build "$root/build-wasm" biocodec-wasm >&2
  rm -rf "$package_folder"
  mkdir "$package_folder"
  cp -r "$root"/apps/js/{package.json,index.d.ts} "$root/apps/page" "$root"/build-wasm/bin/native.{js,wasm} \
    "$root/LICENSE" "$package_folder"
  NODE_PATH=$root/build-wasm/npm/node_modules:/usr/share/nodejs quietly /usr/bin/esbuild "$root/apps/js/index.js" \
    --bundle --format=esm --target=es2022 --minify --external:./{native,wasm}.js --outfile="$package_folder/index.js"
  echo "export default \"$(gzip -9n <"$package_folder/native.wasm" | base64 -w 0)\";" >"$package_folder/wasm.js"
  cp "$xml_parser/LICENSE" "$package_folder/LICENSE.parse-xml"
  [[ ! -f /usr/share/doc/node-pako/copyright ]] || cp /usr/share/doc/node-pako/copyright "$package_folder/LICENSE.pako"
  cp "$root/docs/bindings.md" "$package_folder/README.md"
  # The module contains asn1c's runtime, whose licence asks for its notice.
  [[ ! -f /usr/share/doc/asn1c/copyright ]] || cp /usr/share/doc/asn1c/copyright "$package_folder/LICENSE.asn1c"
}
