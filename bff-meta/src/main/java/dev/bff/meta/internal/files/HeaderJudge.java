package dev.bff.meta.internal.files;

import dev.bff.core.internal.text.Names;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Tells a header from the titles above it and the data below it, by the names that it knows.
 *
 * @param isFirm whether a name is one of the long-known names, which decide first
 * @param isKnown whether it is any name of an input
 */
public record HeaderJudge(Predicate<String> isFirm, Predicate<String> isKnown) {
    static final int LINES_SEARCHED = 100;
    private static final Pattern NUMBER = Pattern.compile("\\s*+[-+−]?[.,]?\\d[\\d.,]*+\\s*");

    static int score(Line line, Predicate<String> names) {
        return (int) line.cells().stream()
                .filter(cell -> cell.length() < 200)
                .filter(cell -> !isNumber(cell) && names.test(cell))
                .map(Names::key)
                .distinct()
                .count();
    }

    int score(Line line) {
        return score(line, isKnown);
    }

    /** Returns the first line that has two known names or, failing that, one. */
    public int headerAmong(List<Line> lines) {
        int byFirm = headerAmong(lines, isFirm);
        int byAny = headerAmong(lines, isKnown);
        int firm = score(lines.get(byFirm), isFirm);
        return firm > 1 || (firm == 1 && (byFirm < byAny || score(lines.get(byAny)) < 2)) ? byFirm : byAny;
    }

    /** A word among data is no header. */
    private static int headerAmong(List<Line> lines, Predicate<String> names) {
        int best = 0;
        int bestScore = 0;
        boolean afterData = false;
        for (int i = 0; i < Math.min(lines.size(), LINES_SEARCHED) && bestScore < 2; i++) {
            Line line = lines.get(i);
            long numbers = line.cells().stream().filter(HeaderJudge::isNumber).count();
            int score = score(line, names);
            afterData |= numbers > 0 && (numbers > 1 || line.width() <= 2);
            if (score > bestScore && (!afterData || (bestScore == 0 && score > 1 && numbers <= score))) {
                best = i;
                bestScore = score;
            }
        }
        return best;
    }

    static boolean isNumber(String cell) {
        return NUMBER.matcher(cell).matches();
    }
}
