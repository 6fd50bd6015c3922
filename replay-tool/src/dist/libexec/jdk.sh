# shellcheck shell=sh
# Sourced by the launchers. find_jdk sets $jdk to the home of a JDK 25 or newer, or ends the script with exit code 3.

# Reads the release file, because starting a JVM to ask for its version would cost more than some commands do.
try_jdk() {
    [ -x "$1/bin/java" ] && [ -x "$1/bin/javac" ] && [ -r "$1/release" ] || return 1
    while IFS='="' read -r key _ value _; do
        if [ "$key" = JAVA_VERSION ] && [ "${value%%[!0-9]*}" -ge 25 ] 2>/dev/null; then
            jdk=$1
            return 0
        fi
    done <"$1/release"
    return 1
}

try_jdks_on_path() {
    rest=$PATH:
    while [ -n "$rest" ]; do
        java=${rest%%:*}/java
        rest=${rest#*:}
        if [ -x "$java" ]; then
            java=$(readlink -f "$java" 2>/dev/null) && try_jdk "${java%/bin/java}" && return 0
        fi
    done
    return 1
}

# The first pass takes only the release that tosval is tested on.
try_installed_jdks() {
    for name in '*25*' '*'; do
        for parent in /usr/lib/jvm /usr/lib64/jvm /usr/java /usr/local /opt /opt/java \
            /Library/Java/JavaVirtualMachines "${HOME:-}/Library/Java/JavaVirtualMachines" /opt/homebrew/opt /usr/local/opt \
            "${SDKMAN_DIR:-${HOME:-}/.sdkman}/candidates/java" "${HOME:-}/.jdks" \
            "${HOME:-}/.asdf/installs/java" "${HOME:-}/.local/share/mise/installs/java"; do
            for candidate in "$parent"/$name; do
                try_jdk "$candidate" || try_jdk "$candidate/Contents/Home" ||
                    try_jdk "$candidate/libexec/openjdk.jdk/Contents/Home" || continue
                return 0
            done
        done
    done
    return 1
}

find_jdk() {
    { [ -n "${JAVA_HOME:-}" ] && try_jdk "$JAVA_HOME"; } || try_jdks_on_path || try_installed_jdks || {
        echo "tosval: JDK 25 was not found in JAVA_HOME, on the PATH or in the usual places." >&2
        echo "Install one (a full JDK, such as Temurin 25) and set JAVA_HOME to it." >&2
        exit 3
    }
}

# Succeeds where the kernel gives huge pages on request. Elsewhere the JVM would warn about its flag, or not know it.
has_huge_pages() {
    { read -r modes </sys/kernel/mm/transparent_hugepage/enabled; } 2>/dev/null && [ "${modes#*\[never]}" = "$modes" ]
}
