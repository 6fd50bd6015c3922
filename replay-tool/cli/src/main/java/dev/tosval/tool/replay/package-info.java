/** The replay command: its outputs, its expectation and its reports. */
@NullMarked
package dev.tosval.tool.replay;

import org.jspecify.annotations.NullMarked;
