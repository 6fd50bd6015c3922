package dev.tosval.core.internal.overlay;

import java.util.function.IntConsumer;

/** Threads that share a job for an overlay's owner, who waits meanwhile. */
public interface Team {
    /** The calling thread alone. */
    Team NONE = new Team() {
        @Override
        public int size() {
            return 1;
        }

        @Override
        public void run(IntConsumer job) {
            job.accept(0);
        }
    };

    int size();

    /** Has each member do the job with its own number, and returns when all are done. */
    void run(IntConsumer job);
}
