package dev.bff.meta.internal.files;

import com.google.common.io.Files;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * What an xlsx workbook holds besides its cells: its sheets, its shared texts, and which styles are dates.
 *
 * <p>The light libraries for xlsx do not tell of merged or hidden cells or of formulas that await computing, and a
 * study is misread without those. So the few parts that matter are read here, with the JDK's XML parser.
 */
final class Book {
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
    private static final Pattern DATE_LETTER = Pattern.compile("(?i)[dmyh]");

    record Sheet(String name, String part, boolean hidden) {}

    private record Relation(String type, String part) {}

    final Archive archive;
    final List<Sheet> sheets = new ArrayList<>();
    private final List<String> texts = new ArrayList<>();
    private final BitSet dateStyles = new BitSet();
    private boolean from1904;
    private boolean computesOnOpening;

    Book(Archive archive) throws IOException, XMLStreamException {
        this.archive = archive;
        String main = partOf(relations("", ""), "/officeDocument");
        int slash = main.lastIndexOf('/') + 1;
        Map<String, Relation> relations = relations(main.substring(0, slash), main.substring(slash));
        archive.visit(main, xml -> {
            from1904 |= xml.getLocalName().equals("workbookPr") && Archive.isSet(xml, "date1904");
            computesOnOpening |= xml.getLocalName().equals("calcPr") && Archive.isSet(xml, "fullCalcOnLoad");
            Relation relation = xml.getLocalName().equals("sheet") ? relations.get(Archive.attribute(xml, "id")) : null;
            if (relation != null) {
                sheets.add(new Sheet(
                        Archive.attribute(xml, "name"),
                        relation.part,
                        Archive.attribute(xml, "state").endsWith("idden")));
            }
        });
        archive.visit(partOf(relations, "/sharedStrings"), xml -> {
            if (xml.getLocalName().equals("si")) {
                texts.add(richText(xml));
            }
        });
        readStyles(partOf(relations, "/styles"));
    }

    private Map<String, Relation> relations(String folder, String file) throws IOException, XMLStreamException {
        var relations = new HashMap<String, Relation>();
        archive.visit(folder + "_rels/" + file + ".rels", xml -> {
            String target = Archive.attribute(xml, "Target");
            relations.put(
                    Archive.attribute(xml, "Id"),
                    new Relation(
                            Archive.attribute(xml, "Type"),
                            Files.simplifyPath(target.startsWith("/") ? target : "/" + folder + target)
                                    .substring(1)));
        });
        return relations;
    }

    private static String partOf(Map<String, Relation> relations, String type) {
        return relations.values().stream()
                .filter(relation -> relation.type.endsWith(type))
                .map(Relation::part)
                .findFirst()
                .orElse("");
    }

    private void readStyles(String part) throws IOException, XMLStreamException {
        var codes = new HashMap<String, String>();
        var sections = new ArrayDeque<>(List.of(""));
        var count = new AtomicInteger();
        archive.visit(part, xml -> {
            String id = Archive.attribute(xml, "numFmtId");
            switch (xml.getLocalName()) {
                case "numFmt" -> codes.putIfAbsent(id, Archive.attribute(xml, "formatCode"));
                case "cellXfs", "cellStyleXfs" -> sections.push(xml.getLocalName());
                case "xf" -> {
                    if (sections.element().equals("cellXfs")) {
                        dateStyles.set(count.getAndIncrement(), isDate(id, codes.get(id)));
                    }
                }
                default -> {}
            }
        });
    }

    /** The built-in formats 14 to 22 and 45 to 47 are dates and times, and so are East Asia's and Thailand's. */
    private static boolean isDate(String id, @Nullable String code) {
        if (code != null) {
            return DATE_LETTER
                    .matcher(code.replaceAll("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|(?i:standard)", ""))
                    .find();
        }
        return id.matches("1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]|7[1-9]|8[01]");
    }

    /** Reads the runs of text in the element that has just started, without their phonetic guides. */
    static String richText(XMLStreamReader xml) throws XMLStreamException {
        String holder = xml.getLocalName();
        var text = new StringBuilder();
        boolean phonetic = false;
        while (!(xml.next() == XMLStreamConstants.END_ELEMENT
                        && xml.getLocalName().equals(holder))
                && text.length() <= Line.LONGEST_CELL) {
            phonetic = (xml.hasName() && xml.getLocalName().equals("rPh")) ? xml.isStartElement() : phonetic;
            if (xml.isStartElement() && xml.getLocalName().equals("t") && !phonetic) {
                text.append(xml.getElementText());
            }
        }
        return unescaped(text.toString());
    }

    static String unescaped(String text) {
        return ESCAPE.matcher(text)
                .replaceAll(
                        found -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(found.group(1), 16))));
    }

    String text(int index) {
        return texts.get(index);
    }

    boolean isDateStyle(String style) {
        return !style.isEmpty() && dateStyles.get(Integer.parseInt(style));
    }

    String date(double serial) {
        var epoch =
                from1904 ? LocalDateTime.of(1904, 1, 1, 0, 0) : LocalDateTime.of(1899, 12, serial < 61 ? 31 : 30, 0, 0);
        return epoch.plusSeconds(Math.round(86_400 * Math.max(0, Math.min(2_958_465, serial))))
                .toString()
                .replace("T00:00", "");
    }

    /** Tells whether the program that saved it left its formulas to be computed by the next one that opens it. */
    boolean computesOnOpening() {
        return computesOnOpening;
    }
}
