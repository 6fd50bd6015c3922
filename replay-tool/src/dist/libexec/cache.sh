# shellcheck shell=sh disable=SC2154
# Sourced by bin/tosval, which sets $home and $jdk. A class-data archive takes a third off a short run.
#
# It is a static AppCDS archive: a dynamic one and the AOT cache both leave out picocli, whose class files are too old.
# JDK 25's AOT cache also keeps no method profiles from a run with an incubator module, so none of the vector kernel.

# Sets $cache to a usable archive, making it on first use, or fails quietly.
find_cache() {
    # The JVM accepts an archive only with the very jars and JDK that made it.
    # shellcheck disable=SC2012
    name=classes-$(LC_ALL=C TZ=UTC0 ls -lLn "$home"/lib/*.jar "$jdk/lib/modules" | cksum)
    for directory in "$home/cache" "${XDG_CACHE_HOME:-${HOME:-/nonexistent}/.cache}/tosval"; do
        cache=$directory/${name%% *}.jsa
        if [ ! -e "$cache" ] && mkdir -p "$directory" 2>/dev/null && [ -w "$directory" ]; then
            (make_cache) </dev/null >/dev/null 2>&1 || true
        fi
        if [ -e "$cache" ]; then
            [ -s "$cache" ] && [ -r "$cache" ]
            return
        fi
    done
    return 1
}

# A failure leaves an empty file, so that it is not paid for on every run.
make_cache() {
    unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
    scratch=$(mktemp -d "$directory/new.XXXXXX") || return
    trap 'rm -rf "$scratch"' EXIT
    trap 'exit 1' HUP INT TERM
    set -- "$jdk/bin/java" "@$home/conf/jvm.options" --add-modules=jdk.incubator.vector -XX:+UseSerialGC \
        -XX:TieredStopAtLevel=1 -cp "$home/lib/tosval.jar"
    "$@" -XX:DumpLoadedClassList="$scratch/classes" dev.tosval.tool.launch.Rehearsal "$home/examples/agent-payments" "$scratch" &&
        "$@" -Xshare:dump -XX:SharedClassListFile="$scratch/classes" -XX:SharedArchiveFile="$scratch/archive" ||
        : >"$scratch/archive"
    mv -f "$scratch/archive" "$cache"
}
