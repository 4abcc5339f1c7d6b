package dev.bff.meta.internal.names;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ColumnNameTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        se_beta            | SE         | 0 | beta
        g_se               | SE         | 0 | g
        st_err             | SE         | 0 | ''
        selnOR             | SE         | 0 | ln or
        Std. Error (g)     | SE         | 0 | g
        95% CI lower       | LOWER      | 0 | ''
        tdeath             | EVENTS     | 1 | ''
        cnodeath           | NON_EVENTS | 2 | ''
        e_treat            | EVENTS     | 1 | ''
        n_events_placebo   | EVENTS     | 2 | ''
        d.xci              | EVENTS     | 2 | d
        nTi                | SIZE       | 1 | ''
        Ctrl_SD            | SD         | 2 | ''
        pain_mean_control  | MEAN       | 2 | pain
        mean_age           | MEAN       | 0 | age
        GIV Mean           | EFFECT     | 0 | giv mean
        sex                | NONE       | 0 | sex
        """)
    void aNameGivesItsRoleGroupAndOwner(String name, Role role, int group, String owner) {
        ColumnName read = ColumnName.of(name);
        assertThat(List.of(read.role(), read.group(), String.join(" ", read.owner())))
                .containsExactly(role, group, owner);
    }

    @Test
    void aParameterThatNoRoleKnowsIsSpelledWithItsGroupsNumber() {
        assertThat(ColumnName.of("Placebo follow-up").spellings()).contains("follow_up2");
        assertThat(ColumnName.of("% events control").spellings()).isEmpty();
    }

    @Test
    void aLoneRIsACorrelationAndAGroupsRItsResponders() {
        assertThat(ColumnName.of("r").role()).isEqualTo(Role.CORRELATION);
        assertThat(ColumnName.of("r_control").role()).isEqualTo(Role.EVENTS);
        assertThat(ColumnName.of("deaths").role()).isEqualTo(Role.EVENTS);
    }

    @Test
    void aGroupsAgeDescribesItAndIsNoOutcome() {
        assertThat(ColumnName.of("mean_control").couldBeOutcome()).isTrue();
        assertThat(ColumnName.of("mean_age_control").couldBeOutcome()).isFalse();
        assertThat(ColumnName.of("country").couldBeOutcome()).isFalse();
    }
}
