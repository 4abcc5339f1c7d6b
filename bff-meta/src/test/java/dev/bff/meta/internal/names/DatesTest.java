package dev.bff.meta.internal.names;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bff.meta.DateOrder;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatesTest {
    private static List<String> ordered(String cells, DateOrder order) {
        List<String> dates = List.of(cells.split(";"));
        List<Double> days = Dates.times(
                        dates, order == DateOrder.DETECTED ? null : order == DateOrder.DAY_FIRST, "date")
                .orElseThrow();
        return dates.stream()
                .sorted(Comparator.comparing(date -> days.get(dates.indexOf(date))))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        12.03.2020;01.04.2020;5.11.2019 | DETECTED    | 5.11.2019;12.03.2020;01.04.2020
        03/25/2020;01/04/2020           | DETECTED    | 01/04/2020;03/25/2020
        12/03/2020;01/04/2019           | DETECTED    | 01/04/2019;12/03/2020
        12/03/2020;01/04/2020           | DAY_FIRST   | 12/03/2020;01/04/2020
        12/03/2020;01/04/2020           | MONTH_FIRST | 01/04/2020;12/03/2020
        2020-10-1;2020-9-30;Apr 2020    | DETECTED    | Apr 2020;2020-9-30;2020-10-1
        Jan 2020;Sept 2018;March 2019   | DETECTED    | Sept 2018;March 2019;Jan 2020
        2nd May 2020;Sept. 21, 2019     | DETECTED    | Sept. 21, 2019;2nd May 2020
        3/14/2020 1:05 PM;3/14/2020 9:30 AM;10/2/2019 23:00 | DETECTED | 10/2/2019 23:00;3/14/2020 9:30 AM;3/14/2020 1:05 PM
        2020-03-12T09:00:00Z;2020-03-12T10:00:00+02:00 | DETECTED | 2020-03-12T10:00:00+02:00;2020-03-12T09:00:00Z
        """)
    void datesAreOrderedByTheCalendar(String cells, DateOrder order, String expected) {
        assertThat(ordered(cells, order)).containsExactly(expected.split(";"));
    }

    @Test
    void anOrderThatDependsOnAGuessIsAskedFor() {
        assertThatThrownBy(() -> ordered("12/03/2020;01/04/2020", DateOrder.DETECTED))
                .hasMessageContaining("date_order");
        assertThatThrownBy(() -> ordered("25/03/2020;03/25/2020", DateOrder.DETECTED))
                .hasMessageContaining("one order");
        assertThat(Dates.times(List.of("2020.5", "2019.1"), null, "year")).isEmpty();
    }
}
