package dev.tosval.offheap.internal.journal;

/**
 * Names the content of a journal up to the end of a frame.
 *
 * @param salt tells one journal file from any other
 * @param checksumSum of the payloads so far; it tells apart two copies of a file that went on differently
 */
public record JournalMark(long salt, long length, long checksumSum) {}
