# shellcheck shell=sh
# Starts a JVM for precert and precert-check, which set $root and source this file.
#
#   JAVA_HOME          the Java to use; otherwise the one on PATH
#   PRECERT_JAVA_OPTS  more JVM flags, split at spaces; -Xshare:off turns class-data sharing off
#   XDG_CACHE_HOME     where class data is kept when the jar's folder is read-only

fail() {
  printf '%s: error: %s\n' "$name" "$1" >&2
  exit 2
}

find_java() {
  if [ -n "${JAVA_HOME-}" ]; then
    java=$JAVA_HOME/bin/java
    [ -x "$java" ] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java"
  else
    java=$(command -v java) ||
      fail "Java was not found: install Java 17 or later, and put it on PATH or set JAVA_HOME"
  fi
}

# This starts a JVM of its own, so it is left out once class data shows that this Java works.
require_java_17() {
  version=$("$java" -version 2>&1 </dev/null | sed -n 's/.* version "\([^"]*\)".*/\1/p')
  case $version in
    [1-9] | [1-9].* | 1[0-6] | 1[0-6].*) fail "Java 17 or later is needed, but $java is $version" ;;
  esac
}

# Java 17 takes the encoding of file names from the locale, and falls back to ASCII when the locale
# is C or is not installed.
use_utf8_instead_of_ascii() {
  case $(locale charmap 2>&1) in
    ANSI_X3.4-1968 | *ASCII | *locale*) export LC_ALL=C.UTF-8 ;;
  esac
}

find_jars() {
  if [ -f "$root/pom.xml" ]; then
    cli_jar=$root/cli/target/precert.jar
    checker_jar=$root/checker/target/precert-check.jar
  else
    cli_jar=$root/lib/precert.jar
    checker_jar=$root/lib/precert-check.jar
  fi
  case $name in
    precert) jar=$cli_jar ;;
    *) jar=$checker_jar ;;
  esac
  if ! [ -f "$jar" ]; then
    build_jars
  elif [ -f "$root/pom.xml" ] && [ "${1-}" != __complete ] && ! is_built; then
    if [ -w "${jar%/*}" ] && command -v mvn >/dev/null; then
      build_jars
    else
      echo "$name: warning: the jars are older than their sources, and cannot be rebuilt" >&2
    fi
  fi
}

# Folders count too, since deleting a file changes nothing else.
is_built() {
  [ -f "$jar" ] || return
  case $name in
    precert) set -- "$root"/*/ ;;
    *) set -- "$root/certificates" "$root/scheme48" "$root/checker" ;;
  esac
  for module; do
    shift
    set -- "$@" "$module/pom.xml" "$module/src/main"
  done
  [ -z "$(find "$root/pom.xml" "$@" -newer "$jar" 2>/dev/null)" ]
}

build_jars() {
  [ -f "$root/pom.xml" ] || fail "$jar is missing: unpack the archive again"
  command -v mvn >/dev/null || fail "the jars are not built, and Maven (mvn) was not found"
  require_java_17
  (
    # Of several first runs at once, one builds and the others wait.
    flock 9 2>/dev/null
    is_built && exit
    echo "$name: building the jars" >&2
    # Maven leaves a jar's time alone when its bytes are the same. The jars take the time at which
    # the build began, so that an edit made meanwhile still counts.
    cd "$root" && mkdir -p target && touch target/build-began &&
      mvn -B -q -Dmaven.test.skip -Dassembly.skipAssembly -pl cli -am package &&
      touch -c -r target/build-began "$cli_jar" "$checker_jar"
  ) 9<"$root/pom.xml" </dev/null >&2 || fail "the build failed"
}

# Sets $class_data to a file of the jar's classes, ready parsed, and makes it if need be. The file is
# empty or absent when it cannot be made.
find_class_data() {
  class_data=
  case ${PRECERT_JAVA_OPTS-} in *-Xshare:off*) return ;; esac
  # The JVM tells jars apart by size and time alone, and every release carries the same time, so the
  # name also holds a checksum of the contents.
  place=$(printf '%s\n' "$jar" "$java" | cksum)
  contents=$({ TZ=UTC0 LC_ALL=C ls -lLi -- "$java" && cat -- "$jar"; } | cksum)
  for folder in "${jar%/*}" "${XDG_CACHE_HOME:-${HOME:+$HOME/.cache}}/precert"; do
    # The JVM would split the name at a colon; "/precert" means that there is no home folder.
    case $folder in *:* | /precert | [!/]*) continue ;; esac
    prefix=$folder/$name-${place%% *}
    class_data=$prefix-${contents%% *}.jsa
    if [ -r "$class_data" ] && ! [ "$class_data" -nt "$jar" ] && ! [ "$class_data" -ot "$jar" ]; then
      return
    fi
    if mkdir -p "$folder" 2>/dev/null && [ -w "$folder" ]; then
      make_class_data </dev/null >/dev/null 2>&1
      return
    fi
  done
  class_data=
}

# Records the classes that a small program needs. After a failure an empty file takes their place, so
# that it is not tried again on every run.
make_class_data() (
  scratch=$(mktemp -d "$prefix.XXXXXX") || exit
  trap 'rm -rf "$scratch"' EXIT
  trap 'exit 1' HUP INT TERM
  cat >"$scratch/sample.scm" <<'EOF'
(define *calls* 0)
(define (fib n)
  (set! *calls* (+ *calls* 1))
  (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))
(define (weight n)
  (case n ((0) 3) ((1) 5) ((2 3) 7) ((4) 1) ((5) 2) ((6) 9) (else (quotient (* n n) 3))))
(define table (make-vector 8))
(define (mix x limit)
  (do ((i 0 (+ i 1)) (sum x (if (odd? sum) (- sum (vector-ref table i)) (* sum 5))))
      ((>= i limit) sum)))
(do ((i 0 (+ i 1))) ((= i 8))
  (vector-set! table i (weight (fib i))))
(write-string "sample ")
(write-int (+ *calls* (mix (vector-ref table 7) 2) (mix 1 (low-bits *calls* 3))))
(newline)
0
EOF
  sample() {
    "$java" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Dfile.encoding=UTF-8 "$@"
  }
  record=-XX:ArchiveClassesAtExit=$scratch/classes
  if [ "$name" = precert ]; then
    sample "$record" -jar "$jar" run "$scratch/sample.scm"
  else
    sample -jar "$cli_jar" compile "$scratch/sample.scm" -o "$scratch/sample" &&
      sample "$record" -jar "$jar" "$scratch/sample.cert.json"
  fi || rm -f "$scratch/classes"
  touch -r "$jar" "$scratch/classes" &&
    rm -f "$prefix"-*.jsa &&
    mv -f "$scratch/classes" "$class_data"
)

# launch NAME JIT-FLAGS ARGUMENT...
launch() {
  name=$1
  jit=$2
  shift 2
  find_java
  use_utf8_instead_of_ascii
  find_jars "$@"
  find_class_data
  if [ -s "$class_data" ]; then
    sharing=-XX:SharedArchiveFile=$class_data
  else
    require_java_17
    sharing=-Xshare:auto
  fi
  # The JVM refuses to start when two collectors are chosen.
  case "${PRECERT_JAVA_OPTS-} ${JAVA_TOOL_OPTIONS-} ${JDK_JAVA_OPTIONS-} ${_JAVA_OPTIONS-}" in
    *-XX:+Use*GC*) collector= ;;
    *) collector=-XX:+UseSerialGC ;;
  esac
  terminal=false
  [ -t 2 ] && terminal=true
  set -f
  # Standard output belongs to the program, so the JVM may say nothing there.
  # shellcheck disable=SC2086
  exec "$java" -Xlog:disable -XX:+DisplayVMOutputToStderr -XX:-UsePerfData -Dfile.encoding=UTF-8 \
    -Dprecert.terminal=$terminal "-Dprecert.home=$root" \
    $collector $jit "$sharing" ${PRECERT_JAVA_OPTS-} -jar "$jar" "$@"
}
