# Builds the jar of a program in this checkout, if it is missing or older than a source.
# A launcher sets root, module and jar, and then reads this file.
target=$root/$module/target

# 0 to 3 are verdicts, so a failure to start must exit with none of them.
fail() {
  echo "tertium: $1" >&2
  exit 70
}

stale() {
  [[ ! -f $jar || -n $(find "$root"/pom.xml "$root"/*/pom.xml "$root"/*/src/main \
    -newer "$jar" ! -path "$root/benchmarks/*" -print -quit) ]]
}

# The jar is moved into place whole, and dated from the start of the build, so that no process
# sees half of it and an edit during the build leaves it stale.
build() {
  command -v mvn >/dev/null || fail "Maven is needed to build Tertium, but mvn is not on the PATH"
  echo "tertium: building (the first time takes a few minutes) ..." >&2
  touch "$target/build.started"
  if ! (cd "$root" && mvn --batch-mode --quiet package --projects "$module" --also-make \
    -Dmaven.test.skip=true -DskipArchive -Dtertium.jar="$jar.next") </dev/null >"$target/build.log" 2>&1; then
    cat "$target/build.log" >&2
    fail "the build failed"
  fi
  touch -r "$target/build.started" "$jar.next"
  mv -f "$jar.next" "$jar"
  rm -rf "$target/shared-classes"
}

# A link is made atomically everywhere, unlike flock, and names the process that holds it.
lock() {
  local holder
  until ln -s $$ "$root/target/build.lock" 2>/dev/null; do
    holder=$(readlink "$root/target/build.lock") || continue
    if ps -p "$holder" >/dev/null 2>&1 || [[ -d /proc/$holder ]]; then
      sleep 0.5
    else
      rm -f "$root/target/build.lock"
    fi
  done
}

if stale; then
  mkdir -p "$target" "$root/target" 2>/dev/null && [[ -w $target ]] || fail "cannot build: $target is not writable"
  lock
  trap 'rm -f "$root/target/build.lock"' EXIT
  if stale; then build; fi
  rm -f "$root/target/build.lock"
  trap - EXIT
fi
