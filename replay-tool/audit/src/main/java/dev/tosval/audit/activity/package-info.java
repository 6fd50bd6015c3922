/** What an audit remembers for its report, in bounded memory for each agent. */
@NullMarked
package dev.tosval.audit.activity;

import org.jspecify.annotations.NullMarked;
