package dev.bff.report.internal.content;

import dev.bff.api.Message;
import dev.bff.core.Setting;
import dev.bff.core.internal.text.Fields;
import dev.bff.meta.Dataset;
import dev.bff.meta.Pool;
import dev.bff.meta.table.PinnedReading;
import dev.bff.report.internal.format.JsonFormat;
import dev.bff.report.internal.format.Table;
import dev.bff.report.internal.wording.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** How a table is understood, before anything is computed from it. */
public final class InspectionContent extends Content {
    private static final int SHOWN = 8;

    private final Dataset dataset;
    private final List<Pool.Member> members;

    public InspectionContent(Dataset dataset, Choices options) {
        super(
                "How " + dataset.name() + " is read",
                dataset.members().stream().map(member -> member.study().model()).toList(),
                options);
        this.dataset = dataset;
        members = dataset.members();
    }

    @Override
    List<String> ownNotes() {
        return dataset.notes(options.spelling);
    }

    @Override
    public Fields facts() {
        return members.isEmpty()
                ? Fields.of("Columns", String.join(", ", dataset.columns()))
                : Fields.of("Test", Provenance.varying(models, Words::test))
                        .with("Effect", Provenance.varying(models, Words::meaning))
                        .withAll(ReadingAccount.of(dataset).facts());
    }

    @Override
    public Table data() {
        return Table.of(
                "",
                members.stream()
                        .limit(SHOWN)
                        .map(member -> Fields.of("study", member.label()).withAll(Records.inputs(member.study()))));
    }

    @Override
    public List<Table> tables() {
        var tables = new ArrayList<Table>();
        Stream<Fields> rows = members.stream()
                .limit(SHOWN)
                .map(member -> Fields.of("Study", member.label())
                        .with("Test", member.study().model().test().id())
                        .with("Data", PoolWords.data(member)));
        tables.add(Table.of(
                "The " + (members.size() > SHOWN ? "first " + SHOWN + " " : "") + "rows, as understood", rows));
        tables.add(column(
                "Other readings that were weighed",
                dataset.otherReadings().stream().map(this::spelled)));
        tables.add(column("Cannot be used", dataset.faults().stream().map(this::spelled)));
        return tables.stream().filter(table -> !table.rows().isEmpty()).toList();
    }

    private static Table column(String heading, Stream<String> cells) {
        return Table.of("", cells.map(cell -> Fields.of(heading, cell)));
    }

    @Override
    public List<Message> warnings() {
        return Stream.concat(dataset.warnings().stream(), Pool.doubtsAbout(members).stream())
                .toList();
    }

    @Override
    public List<String> conclusions() {
        String account =
                members.size() + (members.size() == 1 ? " row is read as a study" : " rows are read as studies")
                        + ", with " + count(dataset.faults().size(), "fault") + " and "
                        + count(warnings().size(), "warning") + ".";
        return Stream.concat(
                        Stream.of(account),
                        dataset
                                .pinnedReading()
                                .map(this::spelled)
                                .filter(text -> !text.isEmpty())
                                .map(text -> "These options pin this reading: " + text)
                                .stream())
                .toList();
    }

    private String spelled(PinnedReading reading) {
        return Message.spell(reading.template(), options.spelling);
    }

    /** Returns a reading as the values of a request, and as text. */
    private Fields record(PinnedReading reading) {
        var values = new Fields();
        reading.test().ifPresent(test -> values.with(Setting.TEST, test));
        values.withEach("column", reading.columns().entrySet(), pair -> pair.getKey() + "=" + pair.getValue())
                .with("ignore_column", reading.ignored());
        return Fields.of("options", spelled(reading)).with("values", values);
    }

    private static String count(int number, String thing) {
        return (number == 0 ? "no" : Integer.toString(number)) + " " + thing + (number > 1 ? "s" : "");
    }

    @Override
    public Fields fields() {
        Fields fields = super.fields().withEach("other_readings", dataset.otherReadings(), other -> record(other));
        dataset.pinnedReading().ifPresent(pinned -> fields.with("pinned", record(pinned)));
        return fields.with("studies_read", members.size())
                .with("reading", ReadingAccount.of(dataset).fields())
                .with("faults", JsonFormat.messages(dataset.faults(), this::spelled))
                .with("columns", dataset.columns())
                .withEach(
                        "first_lines",
                        dataset.firstRows(),
                        row -> Fields.of("line", row.line()).with("cells", row.cells()));
    }

    @Override
    public Fields provenance() {
        return Provenance.software(options.command).withAll(Provenance.file(dataset.name(), dataset.sha256()));
    }
}
