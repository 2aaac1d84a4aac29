package dev.sojourn.engine.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class StateMachineTest {
  private enum State {
    SHUT,
    OPEN
  }

  private enum Input {
    PUSH,
    KNOCK,
    ECHO
  }

  private static final class Door extends StateMachine<State> {
    final List<String> steps = new ArrayList<>();

    Door() {
      super(State.SHUT);
      inAnyState()
          .onEntry(() -> steps.add("enter " + state()))
          .onExit(() -> steps.add("exit " + state()));
      in(State.SHUT)
          .on(Integer.class)
          .when("code \"<b>\";", code -> code == 7)
          .then(code -> steps.add("code " + code))
          .goTo(State.OPEN);
      in(State.OPEN).on(Input.PUSH).goTo(State.OPEN);
      in(State.SHUT, State.OPEN).on(Input.KNOCK).then(() -> steps.add("knock"));
      in(State.SHUT)
          .on(Input.ECHO)
          .then(() -> fire(Input.PUSH))
          .then(() -> steps.add("echoed"))
          .goTo(State.OPEN);
      in(State.OPEN).ignore(Integer.class);
      enterInitialState();
    }
  }

  private final Door door = new Door();

  @Test
  void exitRunsBeforeTheActionAndEntryAfterItEvenToTheSameState() {
    List.of(Input.KNOCK, 7, 3, Input.PUSH).forEach(door::fire);
    assertThat(door.steps)
        .containsExactly(
            "enter SHUT", "knock", "exit SHUT", "code 7", "enter OPEN", "exit OPEN", "enter OPEN");
  }

  @Test
  void anInputFromAnActionWaitsForTheTransitionToFinish() {
    door.fire(Input.ECHO);
    assertThat(door.steps).endsWith("echoed", "enter OPEN", "exit OPEN", "enter OPEN");
  }

  @Test
  void anInputWithNoTransitionNamesTheStateAndTheRemedy() {
    assertThatThrownBy(() -> door.fire(Input.PUSH))
        .hasMessage(
            "in state SHUT on PUSH, there is no transition; add one, or in(SHUT).ignore(PUSH)");
    assertThatThrownBy(() -> door.fire(3))
        .hasMessageContainingAll("no guard holds", "ignore(Integer.class)");
  }

  @Test
  void diagramsCountEachStatesTransitionsAndKeepTextAsText() {
    List.of(Input.KNOCK, Input.KNOCK, 7).forEach(door::fire);
    Diagram diagram = door.diagram();
    assertThat(diagram.arrows())
        .contains(
            new Diagram.Arrow("SHUT", "KNOCK", "", "SHUT", 2),
            new Diagram.Arrow("OPEN", "KNOCK", "", "OPEN", 0));
    assertThat(diagram.toMermaid())
        .contains("[*] --> s0", "s0 --> s1: Integer [code #34;#60;b#62;#34;#59;]<br>ECHO");
    assertThat(diagram.toDot())
        .contains("s0 -> s1 [label=\"Integer [code \\\"<b>\\\";]\\nECHO\"];");
  }

  /** The search remembers where inputs went, which must never change which transition wins. */
  @Test
  void theFirstTransitionThatHoldsWinsWhateverCameBefore() {
    List<String> taken = new ArrayList<>();
    StateMachine<State> sorter =
        new StateMachine<>(State.SHUT) {
          {
            in(State.SHUT).on(Input.PUSH).then(() -> taken.add("push"));
            in(State.SHUT)
                .on(Integer.class)
                .when("odd", n -> n % 2 == 1)
                .then(() -> taken.add("odd"));
            in(State.SHUT).on(Number.class).then(() -> taken.add("number"));
            in(State.SHUT).on(Object.class).then(() -> taken.add("other"));
            enterInitialState();
          }
        };
    List<Object> inputs = List.of(Input.PUSH, Input.KNOCK, 1, 2, 3L, "text");
    List<String> answers = List.of("push", "other", "odd", "number", "number", "other");
    int[] order = new SplittableRandom(3).ints(500, 0, inputs.size()).toArray();
    Arrays.stream(order).forEach(index -> sorter.fire(inputs.get(index)));

    assertThat(taken).isEqualTo(Arrays.stream(order).mapToObj(answers::get).toList());
  }
}
