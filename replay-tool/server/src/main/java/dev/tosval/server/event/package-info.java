/** The events that a WebSocket client can subscribe to, and who hears which. */
@NullMarked
package dev.tosval.server.event;

import org.jspecify.annotations.NullMarked;
