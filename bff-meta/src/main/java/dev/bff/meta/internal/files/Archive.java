package dev.bff.meta.internal.files;

import com.google.common.primitives.Bytes;
import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** The parts of an xlsx file, within limits on what they unpack to. */
final class Archive implements Closeable {
    private static final int LARGEST_FILE = 32 << 20;
    static final long LARGEST_UNPACKED = 512L << 20;

    /** The parts other than sheets, above all the shared strings, are held in memory. */
    private static final long LARGEST_HELD = 32L << 20;

    private final ZipFile zip;

    /** The parts by their names, in which case does not matter (ECMA-376, part 2). */
    private final Map<String, ZipArchiveEntry> parts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    Archive(InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(LARGEST_FILE + 1);
        if (bytes.length > LARGEST_FILE) {
            throw tooLarge("is larger than " + (LARGEST_FILE >> 20) + " MB");
        }
        zip = ZipFile.builder().setByteArray(bytes).get();
        requireBoundedSize();
    }

    /** Counts the bytes that really unpack, since the sizes that an archive declares may be false. */
    private void requireBoundedSize() throws IOException {
        long total = 0;
        long held = 0;
        byte[] buffer = new byte[1 << 16];
        for (var entry : Collections.list(zip.getEntries())) {
            parts.putIfAbsent(entry.getName(), entry);
            boolean isXml = entry.getName().matches("(?i).*\\.(xml|rels)");
            try (InputStream part = zip.getInputStream(entry)) {
                long sinceTag = 0;
                for (int count = 0; count >= 0; count = part.read(buffer)) {
                    // The XML parser would hold a cell whole before its length could be checked.
                    sinceTag = !isXml || Bytes.indexOf(Arrays.copyOf(buffer, count), (byte) '<') >= 0
                            ? 0
                            : sinceTag + count;
                    if (sinceTag > Line.LONGEST_LINE) {
                        throw InvalidInputException.of(
                                Code.OVER_LIMIT,
                                "table",
                                "The workbook has a cell of more than " + Line.LONGEST_CELL
                                        + " characters, which is the limit: shorten it.");
                    }
                    total += count;
                    held += isXml && !entry.getName().matches("(?i).*worksheets/.*") ? count : 0;
                    if (total > LARGEST_UNPACKED || held > LARGEST_HELD) {
                        throw tooLarge("unpacks to more than " + (LARGEST_UNPACKED >> 20)
                                + " MB, or its text to more than " + (LARGEST_HELD >> 20) + " MB");
                    }
                }
            }
        }
    }

    static InvalidInputException tooLarge(String how) {
        return InvalidInputException.of(
                Code.OVER_LIMIT,
                "table",
                "The workbook " + how + ", which is the limit: save the sheet as CSV, which has none.");
    }

    /** Opens a part, with no DTD and no outside entity. */
    XMLStreamReader open(String name) throws IOException, XMLStreamException {
        var entry = parts.get(name);
        if (entry == null) {
            throw new IOException("no part " + name);
        }
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Given bytes that are not text, the JDK's parser would print to standard error.
        var bytes = new BufferedInputStream(zip.getInputStream(entry));
        bytes.mark(1);
        int first = bytes.read();
        bytes.reset();
        bytes.skipNBytes(first == 0xEF ? 3 : 0);
        return factory.createXMLStreamReader(
                new InputStreamReader(bytes, first >= 0xFE ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8));
    }

    /** Hears of an element's start. */
    interface Visitor {
        void start(XMLStreamReader xml) throws XMLStreamException;
    }

    /** Shows the visitor each element of a part, if there is such a part. */
    void visit(String name, Visitor visitor) throws IOException, XMLStreamException {
        for (XMLStreamReader xml = parts.get(name) == null ? null : open(name); xml != null && xml.hasNext(); ) {
            if (xml.next() == XMLStreamConstants.START_ELEMENT) {
                visitor.start(xml);
            }
        }
    }

    /** Returns an attribute whatever its namespace, which differs in Strict Open XML, or else the empty text. */
    static String attribute(XMLStreamReader xml, String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    static boolean isSet(XMLStreamReader xml, String name) {
        return List.of("1", "true").contains(attribute(xml, name));
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
