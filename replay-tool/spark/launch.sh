# shellcheck shell=sh disable=SC2154
# Sourced by ./tosval for the cluster command, once $home is built. Fetches Spark on first use, and becomes its driver.

# shellcheck source=../src/dist/libexec/jdk.sh
. "$home/libexec/jdk.sh"
find_jdk
export JAVA_HOME="$jdk" SPARK_HOME="$home/spark" SPARK_SCALA_VERSION=2.13

# Lays out as much of a Spark installation as its executors need to start.
build_spark() {
    echo "tosval: fetching Spark and building for it (only on first use and after a change)"
    built=$root/replay-tool/spark/target
    rm -rf "$built/jars" "$SPARK_HOME.new"
    run_maven --activate-profiles spark --projects replay-tool/spark -Dmdep.skip
    mkdir -p "$SPARK_HOME.new/conf"
    mv "$built/jars" "$SPARK_HOME.new"
    cp "$built/tosval-spark.jar" "$SPARK_HOME.new/jars"
    cp "$root/replay-tool/spark/log4j2.properties" "$SPARK_HOME.new/conf"
    touch "$SPARK_HOME.new/RELEASE"
    mv "$SPARK_HOME.new" "$SPARK_HOME"
}

if [ ! -d "$SPARK_HOME" ]; then
    take_lock
    [ -d "$SPARK_HOME" ] || (build_spark) </dev/null >&2
    rm -f "$lock"
    trap - EXIT HUP INT TERM
fi

# Executors on this machine have the jar in their class path. Others are sent it.
case " $* " in
    *" --master local"* | *" --master=local"*) is_local=true ;;
    *" --master"*) is_local=false ;;
    *) is_local=true ;;
esac
executor_flags="--add-modules=jdk.incubator.vector -XX:+UseSerialGC $(grep '^-' "$home/conf/jvm.options" | tr '\n' ' ')"
set -- "-Dspark.executor.extraJavaOptions=$executor_flags" dev.tosval.tool.launch.Launch "$@"
if $is_local; then
    export SPARK_LOCAL_IP=127.0.0.1 SPARK_LOCAL_HOSTNAME=localhost
    find "$SPARK_HOME/work" -mindepth 1 -maxdepth 1 -mtime +0 -exec rm -rf {} + 2>/dev/null || true # old executors' logs
else
    set -- "-Dspark.jars=$SPARK_HOME/jars/tosval-spark.jar" "$@"
fi

case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac
set -f
# shellcheck disable=SC2086
exec "$jdk/bin/java" "@$home/conf/jvm.options" --add-exports=java.base/jdk.internal.module=ALL-UNNAMED \
    --add-opens=java.base/java.lang.invoke=ALL-UNNAMED --add-opens=java.base/java.nio=ALL-UNNAMED \
    --add-opens=java.base/java.util=ALL-UNNAMED --add-opens=java.base/sun.nio.ch=ALL-UNNAMED \
    -Xlog:all=off:stdout -Xlog:all=warning:stderr ${JAVA_OPTS:-} ${TOSVAL_OPTS:-} \
    -cp "$SPARK_HOME/conf:$SPARK_HOME/jars/*" "$@"
