package dev.bff.meta.internal.doubts;

import com.google.common.collect.Lists;
import dev.bff.api.Code;
import dev.bff.api.Message;
import dev.bff.core.internal.text.Names;
import dev.bff.meta.internal.names.Column;
import dev.bff.meta.internal.names.Topic;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Two columns of words that name each row's arms. They say what is compared with what, and so give the effect's direction.
 *
 * @param numbered whether they are told apart only by a number or a letter, and not as treatment and control
 */
record Comparisons(Column first, Column second, boolean numbered) {
    private static Optional<Comparisons> in(ReadTable read) {
        return between(read, Topic.FIRST_ARM, Topic.SECOND_ARM)
                .or(() -> between(read, Topic.TREATED_ARM, Topic.CONTROL_ARM));
    }

    private static Optional<Comparisons> between(ReadTable read, Topic first, Topic second) {
        return words(read, first)
                .flatMap(one ->
                        words(read, second).map(other -> new Comparisons(one, other, first == Topic.FIRST_ARM)));
    }

    private static Optional<Column> words(ReadTable read, Topic topic) {
        return read.unusedColumns()
                .filter(column -> column.is(topic) && column.type() == Column.Type.WORD)
                .findFirst();
    }

    /** Returns the distinct comparisons. */
    private List<List<String>> pairs() {
        return IntStream.range(0, first.cells().size())
                .mapToObj(i -> List.of(
                        first.cells().get(i).toLowerCase(Locale.ROOT),
                        second.cells().get(i).toLowerCase(Locale.ROOT)))
                .filter(pair -> !pair.contains(""))
                .distinct()
                .toList();
    }

    /** Only where bff itself compares two groups' data does it know which was first. The user may also have pinned them the other way round. */
    private static boolean isOrderKnown(ReadTable read) {
        return read.groups() == 2 && !read.isPinned();
    }

    static Optional<String> inWords(ReadTable read) {
        return in(read).filter(arms -> isOrderKnown(read))
                .map(arms -> named(arms.first) + " against " + named(arms.second));
    }

    private static String named(Column arm) {
        return arm.words().size() == 1 ? arm.words().get(0) : "the arms in " + arm.title();
    }

    /** Several drugs against a placebo make an ordinary pool, so among named roles only a reversal is a doubt. */
    static Optional<Message> unlike(ReadTable read) {
        return in(read).flatMap(arms -> {
            List<List<String>> pairs = arms.pairs();
            Set<List<String>> all = Set.copyOf(pairs);
            Optional<List<String>> reversed = pairs.stream()
                    .filter(pair -> !pair.get(0).equals(pair.get(1)) && all.contains(Lists.reverse(pair)))
                    .findFirst();
            if (reversed.isEmpty() && !(arms.numbered && pairs.size() > 1)) {
                return Optional.empty();
            }
            List<String> example = reversed.orElse(pairs.get(0));
            return Optional.of(Message.of(
                            Code.UNLIKE_COMPARISONS,
                            "By the columns " + arms.first.title() + " and " + arms.second.title() + ", the rows make "
                                    + pairs.size()
                                    + " different comparisons"
                                    + reversed.map(pair -> ", and " + pair.get(0) + " is compared with " + pair.get(1)
                                                    + " in both orders, so that their signs are opposed")
                                            .orElse("")
                                    + ". Pool one comparison at a time, as with {{where}} "
                                    + Names.forShell(arms.first.title() + "=" + example.get(0)) + " {{where}} "
                                    + Names.forShell(arms.second.title() + "=" + example.get(1)) + ".")
                    .about("where")
                    .inColumn(arms.first.title()));
        });
    }

    static Optional<Message> controlFirst(ReadTable read) {
        Comparisons arms = in(read).filter(found -> !read.isPinned()).orElse(null);
        for (int i = 0; arms != null && i < read.rows.size(); i++) {
            String first = arms.first.cells().get(i);
            String second = arms.second.cells().get(i);
            if (Topic.CONTROL.isOf(first) && !Topic.CONTROL.isOf(second) && !second.isEmpty()) {
                String text = "The first group is the control, so the effect is that of " + first + " against " + second
                        + ", with the opposite sign to the usual one. Name the columns in the order that you mean, as with {{column}} "
                        + (read.groups() == 2
                                ? "n1=NAME {{column}} n2=NAME and likewise for the others."
                                : "statistic=NAME, once its signs are right.");
                Message doubt = Message.of(Code.CONTROL_FIRST, text).about("column");
                return Optional.of(doubt.inColumn(arms.first.title())
                        .onLine(read.rows.get(i).line()));
            }
        }
        return Optional.empty();
    }
}
