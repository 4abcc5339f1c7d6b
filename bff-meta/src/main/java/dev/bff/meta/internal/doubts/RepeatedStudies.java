package dev.bff.meta.internal.doubts;

import dev.bff.api.Code;
import dev.bff.api.Message;
import dev.bff.api.Support;
import dev.bff.core.internal.text.Names;
import dev.bff.meta.internal.names.ColumnName;
import dev.bff.meta.table.Row;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Several rows come from one study, and so are not independent. */
final class RepeatedStudies {
    private static final Pattern STUDY = Pattern.compile(
            "(study|paper|article|trial|publication|report|sample|cluster|experiment|district)(id|no|name|number)?|studlab|slab|reference|citation|(first)?authors?(name)?");

    /** These name a study only if their cells do. A source may also be "journal" or "thesis". */
    private static final Pattern PERHAPS_STUDY =
            Pattern.compile("source|ref|label|name|(short)?title|doi|(full)?citation|authoryear");

    private static final Pattern CITATION = Pattern.compile("\\D*\\p{L}{2}.*(19|20)\\d\\d.*|10\\.\\d+/.*");

    private RepeatedStudies() {}

    /** Returns the warning for the column that repeats a study most often. One author in two years is two studies. */
    static Optional<Message> doubt(ReadTable read) {
        Optional<List<String>> years = read.columns().stream()
                .filter(column -> ColumnName.of(column).isYear())
                .findFirst()
                .map(read::cells);
        Message worst = null;
        int most = 0;
        for (String column : read.columns()) {
            List<String> names = namesStudies(read, column) ? read.cells(column) : List.of();
            Optional<List<String>> ownYears =
                    years.filter(all -> Names.key(column).matches("(first)?authors?(name)?|study|name"));
            var seen = new HashSet<String>();
            int[] repeats = IntStream.range(0, names.size())
                    .filter(i -> !names.get(i).isEmpty()
                            && !seen.add(names.get(i) + "\n"
                                    + ownYears.map(all -> all.get(i)).orElse("")))
                    .toArray();
            if (repeats.length > most) {
                most = repeats.length;
                // Effects without a sign cannot be merged.
                String merge = read.model().test().support() == Support.SIGNED
                        ? "if they measure the same people, merge them with {{cluster}} " + Names.forShell(column)
                                + "; if they are separate samples, use {{model}} multilevel with {{nested_in}} "
                                + Names.forShell(column) + "; or "
                        : "";
                worst = Message.of(
                                Code.REPEATED_STUDY,
                                Names.quote(names.get(repeats[0])) + " is repeated, and " + most + " of the "
                                        + names.size()
                                        + " rows repeat a name here. Rows of the same study are not independent, so pooling them overstates the evidence: "
                                        + merge + "choose one of each with {{where}}.")
                        .about("cluster")
                        .inColumn(column)
                        .onLine(read.rows().get(repeats[0]).line());
            }
        }
        return Optional.ofNullable(worst).or(() -> repeatedRows(read));
    }

    private static boolean namesStudies(ReadTable read, String column) {
        String key = Names.key(column);
        boolean usual = STUDY.matcher(key).matches();
        if (read.table().labelColumn().equals(Optional.of(column))) {
            return true;
        }
        if (!usual && !PERHAPS_STUDY.matcher(key).matches()) {
            return false;
        }
        Set<String> names = Set.copyOf(read.cells(column));
        boolean citations = 2
                        * names.stream()
                                .filter(name -> name.length() < 400
                                        && CITATION.matcher(name).matches())
                                .count()
                > names.size();
        boolean behindRowNumber = key.matches("(study|paper|article|publication)(id|name)?|(first)?authors?")
                && read.table()
                        .labelColumn()
                        .filter(label -> !label.isBlank() && !Names.key(label).equals("id"))
                        .isEmpty();
        // Numbers that count a paper's experiments, or words that describe a sample, repeat without naming a study.
        return citations
                || behindRowNumber
                || (usual && names.size() > Math.max(3, Math.sqrt(read.rows().size())));
    }

    /** In a long table of rounded numbers, a few rows are the same by chance. */
    private static Optional<Message> repeatedRows(ReadTable read) {
        List<Row> rows = read.rows();
        List<String> columns = read.table().columns();
        var seen = new HashSet<List<String>>();
        int from = columns.get(0).isBlank() ? 1 : 0;
        List<Row> repeats = rows.stream()
                .filter(row -> !seen.add(row.cells().subList(from, columns.size())))
                .toList();
        if (repeats.isEmpty() || (rows.size() > 100 && 2 * repeats.size() < rows.size())) {
            return Optional.empty();
        }
        return Optional.of(Message.of(
                        Code.REPEATED_ROW,
                        "The row repeats an earlier one, as " + repeats.size() + " of the " + rows.size()
                                + " rows do. If it is the same study, it is counted twice: remove it.")
                .onLine(repeats.get(0).line()));
    }
}
