package precert.checker.target;

import static precert.checker.refusal.Rejection.require;

import java.nio.ByteBuffer;
import precert.checker.m68k.Text;

/** Linux's loader. It reads nothing but the headers that are checked here. */
final class Elf {
  static final int MAGIC = 0x7f454c46;

  private static final int HEADERS_END = 148;
  private static final int EF_M68000 = 0x01000000;
  private static final int PT_LOAD = 1;
  private static final int PT_GNU_STACK = 0x6474e551;
  private static final int READ_EXECUTE = 5;
  private static final int READ_WRITE = 6;
  private static final int PAGE = 0x2000;
  private static final int LOWEST = 0x10000;
  private static final int HIGHEST = 0x40000000;

  private Elf() {}

  static Image load(byte[] bytes) {
    ByteBuffer file = ByteBuffer.wrap(bytes).asReadOnlyBuffer();
    require(bytes.length >= HEADERS_END && file.getInt(0) == MAGIC, "the file is not ELF");
    int text = file.getInt(60);
    int size = file.getInt(72);
    int data = file.getInt(92);
    int zeros = file.getInt(104);

    Cursor in = new Cursor(bytes);
    // 32-bit, big-endian and System V; an executable, for the m68k; version 1.
    in.expect("the kind of ELF file", MAGIC, 0x01020100, 0, 0, 0x00020004, 1);
    int entry = in.word();
    in.expect("the program headers' offset", 52);
    in.word(); // The sections' offset
    require((in.word() & ~EF_M68000) == 0, "the ELF flags name another processor");
    in.expect("the headers' sizes", 0x00340020);
    require(in.half() == 3, "there are not three program headers");
    in.bytes(6); // More about sections
    // Type, offset, address twice, size in the file and in memory, permissions, alignment.
    in.expect("the text", PT_LOAD, 0, text, text, size, size, READ_EXECUTE, PAGE);
    in.expect("the data", PT_LOAD, 0, data, data, 0, zeros, READ_WRITE, PAGE);
    in.expect("the stack", PT_GNU_STACK, 0, 0, 0, 0, 0, READ_WRITE, 16);

    require((text | data) % PAGE == 0, "a segment does not start at a multiple of 8 KiB");
    require(size >= 0 && size <= bytes.length, "the file ends before the text does");
    require(text >= LOWEST && (long) text + size <= data, "the text is too low or too high");
    require(zeros >= 0 && (long) data + zeros < HIGHEST, "the heap does not end below 0x40000000");
    return new Image(new Text(text, file.slice(0, size)), entry, data, data + zeros);
  }
}
