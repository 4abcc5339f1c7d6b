package dev.bff.meta.internal.files;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a text file. A byte-order mark or the pattern of zero bytes identifies UTF-16. Anything else is UTF-8, in
 * which a byte that is not valid is taken from Windows-1252, so a late one in a long stream needs no second pass.
 */
final class Decoder extends Reader {
    private static final Charset FALLBACK = Charset.forName("windows-1252");

    private final InputStream in;
    private final CharsetDecoder decoder;
    private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16);
    private final CharBuffer chars = CharBuffer.allocate(1 << 16).flip();
    private boolean ended;
    private boolean usedFallback;

    Decoder(InputStream in, @Nullable Charset chosen) throws IOException {
        this.in = in;
        byte[] start = in.readNBytes(256);
        bytes.put(start).flip();
        decoder = (chosen != null ? chosen : detect(start)).newDecoder();
    }

    private static Charset detect(byte[] start) {
        String hex = HexFormat.of().formatHex(start, 0, Math.min(4, start.length));
        if (hex.equals("fffe0000") || hex.equals("0000feff")) {
            return Charset.forName("UTF-32");
        }
        int[] zeros = new int[2];
        for (int i = 0; i < start.length; i++) {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }
        if (hex.startsWith("fffe") || zeros[1] > 4 * zeros[0] + start.length / 8) {
            return StandardCharsets.UTF_16LE;
        }
        return hex.startsWith("feff") || zeros[0] > 4 * zeros[1] + start.length / 8
                ? StandardCharsets.UTF_16BE
                : StandardCharsets.UTF_8;
    }

    boolean usedFallback() {
        return usedFallback;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        while (!chars.hasRemaining()) {
            if (ended && !bytes.hasRemaining()) {
                return -1;
            }
            fill();
        }
        int count = Math.min(length, chars.remaining());
        chars.get(target, offset, count);
        return count;
    }

    private void fill() throws IOException {
        bytes.compact();
        int count = ended ? -1 : in.read(bytes.array(), bytes.position(), bytes.remaining());
        ended = count < 0;
        bytes.position(bytes.position() + Math.max(0, count)).flip();
        chars.clear();
        while (decoder.decode(bytes, chars, ended).isError() && chars.hasRemaining()) {
            if (!decoder.charset().equals(StandardCharsets.UTF_8)) {
                throw InvalidInputException.of(
                        Code.UNREADABLE_TABLE,
                        "The table is not valid " + decoder.charset()
                                + " text: save it as UTF-8, or name its {{encoding}}.");
            }
            usedFallback = true;
            chars.put(new String(new byte[] {bytes.get()}, FALLBACK));
        }
        chars.flip();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
