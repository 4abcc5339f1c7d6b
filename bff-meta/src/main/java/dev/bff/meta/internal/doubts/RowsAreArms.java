package dev.bff.meta.internal.doubts;

import dev.bff.api.Code;
import dev.bff.api.CountDesign;
import dev.bff.api.Message;
import dev.bff.core.internal.providers.Reserved;
import dev.bff.core.internal.text.Names;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Each row is one arm of a study, and would be tested on its own. The code says whether that is certain. */
final class RowsAreArms {

    private static final Pattern ARM =
            Pattern.compile("(treatment|trt|treat|arm|group|condition|intervention|drug)(id|name|label)?");

    /** A cell that names a control, as "active placebo" does. A sentence that has the word in it does not. */
    private static final Pattern CONTROL = Pattern.compile(
            "(?i)((?!no |without )\\p{L}+[ -])?(placebo|control|ctrl|sham|untreated|usual care|wait.?list)( group| arm| condition)?");

    private RowsAreArms() {}

    static Optional<Message> doubt(ReadTable read) {
        boolean rawData = read.groups() == 1
                && (read.source(Reserved.STATISTIC).isEmpty() || read.model().design() instanceof CountDesign);
        if (!read.inferred()
                || !(rawData || read.hasUnknownUnit())
                || read.table().labelColumn().isEmpty()) {
            return Optional.empty();
        }
        List<String> names = read.cells(read.table().labelColumn().orElseThrow());
        boolean statedAsEffect = read.source(Reserved.STATISTIC)
                .filter(column -> read.table().isNamed(column) || read.engine().readsColumn(column))
                .isPresent();
        int studies = Set.copyOf(names).size();
        for (String column : read.columns()) {
            List<String> arms = read.cells(column);
            long controlled = IntStream.range(0, arms.size())
                    .filter(i -> CONTROL.matcher(arms.get(i)).matches())
                    .mapToObj(names::get)
                    .distinct()
                    .count();
            long pairs = IntStream.range(0, arms.size())
                    .mapToObj(i -> names.get(i) + "\n" + arms.get(i))
                    .distinct()
                    .count();
            boolean namedAsArms = ARM.matcher(Names.key(column)).matches();
            boolean hasControl = namedAsArms ? controlled > 0 : 2 * controlled > studies;
            // An estimate may itself be a comparison, so only a control among the rows' own treatments shows that it is
            // none.
            if ((rawData ? hasControl || namedAsArms : hasControl && namedAsArms) && pairs >= 1.5 * studies) {
                String remedy = rawData
                        ? "give {{arm}} " + Names.forShell(column) + " and name the control with {{control}}"
                        : "give each study's difference from its control in one row";
                return Optional.of(Message.of(
                                hasControl && (rawData || !statedAsEffect) ? Code.ROWS_ARE_ARMS : Code.ROWS_MAY_BE_ARMS,
                                "Each row looks like one arm of a study, and would be tested on its own by "
                                        + read.model().test().id() + ". To compare the groups, " + remedy
                                        + "; to test each arm, name the test with {{test}}.")
                        .about("arm")
                        .inColumn(column));
            }
        }
        return Optional.empty();
    }
}
