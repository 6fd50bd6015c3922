/** What oversight has to say: findings, their kinds and their severities. */
@NullMarked
package dev.tosval.pipeline.oversight.finding;

import org.jspecify.annotations.NullMarked;
