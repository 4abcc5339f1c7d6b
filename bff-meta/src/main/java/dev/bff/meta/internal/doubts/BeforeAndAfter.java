package dev.bff.meta.internal.doubts;

import dev.bff.api.Code;
import dev.bff.api.Message;
import dev.bff.core.internal.providers.Reserved;
import dev.bff.core.internal.text.Names;
import dev.bff.meta.internal.names.Column;
import dev.bff.meta.internal.names.ColumnName;
import dev.bff.meta.internal.names.Role;
import java.util.Optional;
import java.util.function.Predicate;

/** A correlation beside the standard deviations of two measurements is the one between them, and is not the effect. */
final class BeforeAndAfter {
    private BeforeAndAfter() {}

    static Optional<Message> doubt(ReadTable read) {
        Optional<String> correlation = read.source(Reserved.STATISTIC)
                .filter(column -> read.inferred
                        && read.groups() == 1
                        && !read.isNamed(column)
                        && read.model.test().statistic().aliases().contains(Role.CORRELATION.input()))
                .map(Column::title);
        Optional<String> before = deviation(read, ColumnName::isBefore);
        Optional<String> after = deviation(read, ColumnName::isAfter);
        if (correlation.isEmpty() || before.isEmpty() || after.isEmpty() || before.equals(after)) {
            return Optional.empty();
        }
        return Optional.of(Message.of(
                        Code.OTHER_READING,
                        "The correlation " + correlation.get()
                                + " was tested as the effect, but beside the unused columns "
                                + before.get() + " and " + after.get()
                                + " it looks like that between two measurements. To test their change, say "
                                + Names.columnOption("pair_correlation", correlation.get())
                                + ", with the columns of mean1, sd1, mean2 and sd2 likewise. If the correlation is the effect, say {{test}} "
                                + read.model.test().id() + ".")
                .about("column")
                .inColumn(correlation.get()));
    }

    private static Optional<String> deviation(ReadTable read, Predicate<ColumnName> when) {
        return read.unusedColumns()
                .filter(column -> column.name().role() == Role.SD && when.test(column.name()))
                .map(Column::title)
                .findFirst();
    }
}
