package precert.emulator;

/**
 * The part of an executable that holds its instructions and constants.
 *
 * @param address where the first byte lies
 * @param bytes a copy of the bytes
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Code(int address, byte[] bytes) {}
