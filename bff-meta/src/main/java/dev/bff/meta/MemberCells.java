package dev.bff.meta;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.meta.internal.names.Column;
import dev.bff.meta.internal.pooling.StudyView;
import java.util.List;
import java.util.OptionalDouble;

/** A member's cells as a pooling reads them. One that is missing is refused, since a model cannot do without it. */
record MemberCells(Pool.Member member) implements StudyView.Cells {
    static List<StudyView> viewsOf(List<Pool.Member> members) {
        return members.stream().map(member -> (StudyView) member.view()).toList();
    }

    @Override
    public String text(String column) {
        String text = member.required(column);
        if (member.rows() > 1 && text.equals(Columns.MIXED)) {
            throw InvalidInputException.of(
                    Code.CANNOT_MERGE,
                    "cluster",
                    "The rows of " + member.label() + " differ in " + column
                            + ", so once merged they have no value there: leave out {{cluster}}, or choose rows with {{where}}.");
        }
        return text;
    }

    @Override
    public OptionalDouble number(String column) {
        return Column.isNumber(text(column))
                ? OptionalDouble.of(member.columns.number(column))
                : OptionalDouble.empty();
    }
}
