package dev.tosval.tool.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The CPU time that the calling thread, which reads, and each of tosval's own threads has used so far. */
record ThreadTimes(Map<Long, Used> byThreadId) {
    static final String READER = "read";

    private static final Pattern ROLE = Pattern.compile("tosval-([a-z]+).*");

    /** A thread's role is the first word of its name. */
    record Used(String role, long nanos) {}

    static ThreadTimes now() {
        ThreadMXBean clocks = ManagementFactory.getThreadMXBean();
        Map<Long, Used> times = new HashMap<>();
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            Matcher name = ROLE.matcher(thread.getName());
            long nanos = clocks.getThreadCpuTime(thread.threadId());
            if (nanos >= 0 && name.matches()) {
                times.put(thread.threadId(), new Used(name.group(1), nanos));
            }
        }
        times.put(Thread.currentThread().threadId(), new Used(READER, clocks.getCurrentThreadCpuTime()));
        return new ThreadTimes(times);
    }

    /** Returns what each thread has used since an earlier reading. */
    ThreadTimes since(ThreadTimes earlier) {
        Map<Long, Used> times = new HashMap<>();
        byThreadId.forEach((id, used) -> {
            Used before = earlier.byThreadId.get(id);
            times.put(id, new Used(used.role, used.nanos - (before == null ? 0 : before.nanos)));
        });
        return new ThreadTimes(times);
    }
}
