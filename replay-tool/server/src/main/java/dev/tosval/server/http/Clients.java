package dev.tosval.server.http;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.server.ConnectionMetaData;

/**
 * Bounds how many HTTP connections are open and how long each may keep us waiting. An idle timeout would not do, because a
 * client that drips bytes is never idle. Thread-safe.
 */
final class Clients implements Connection.Listener {
    private final int maxConnections;
    private final long patienceNanos;

    // Guarded by this. All get the same patience, so the order of insertion is the order of the deadlines.
    private final Set<Connection> open = new HashSet<>();
    private final LinkedHashMap<Connection, Long> deadlines = new LinkedHashMap<>();

    Clients(Limits limits) {
        maxConnections = limits.connections();
        patienceNanos = limits.clientTimeout().toNanos();
    }

    /** At the limit, whoever has kept us waiting longest makes room, so that silent connections lock nobody out. */
    @Override
    public void onOpened(Connection connection) {
        if (!(connection instanceof ConnectionMetaData)) {
            return; // a WebSocket, which has limits of its own
        }
        Connection evicted = null;
        synchronized (this) {
            open.add(connection);
            awaitClient(connection);
            if (open.size() > maxConnections) {
                evicted = deadlines.sequencedKeySet().getFirst();
                onClosed(evicted);
            }
        }
        if (evicted != null) {
            evicted.getEndPoint().close();
        }
    }

    @Override
    public synchronized void onClosed(Connection connection) {
        open.remove(connection);
        deadlines.remove(connection);
    }

    /** Starts the clock anew: it is the client's turn to send or to read. */
    synchronized void awaitClient(Connection connection) {
        if (open.contains(connection)) {
            deadlines.putLast(connection, System.nanoTime() + patienceNanos);
        }
    }

    /** Stops the clock while we work on a request. */
    synchronized void awaitServer(Connection connection) {
        deadlines.remove(connection);
    }

    synchronized int count() {
        return open.size();
    }

    void closeOverdue() {
        overdue().forEach(connection -> connection.getEndPoint().close());
    }

    private synchronized List<Connection> overdue() {
        long now = System.nanoTime();
        return deadlines.entrySet().stream()
                .takeWhile(deadline -> deadline.getValue() - now <= 0)
                .map(Map.Entry::getKey)
                .toList();
    }
}
