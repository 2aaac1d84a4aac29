package dev.sojourn.formats.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.formats.Content;
import dev.sojourn.formats.FormatException;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.Samples;
import dev.sojourn.formats.detect.Recogniser;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlowListTest {
  @TempDir Path folder;

  private FlowList read(String text) {
    Input input = Samples.input(folder, text.replace('~', '\n'));
    return FlowList.read(input, Recogniser.formatOf(input, Content.FLOWS));
  }

  /** Each has 100 B at first, and 2 MB half a second later. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "#separator \\x09~#fields\tts\tid.orig_h\tid.resp_h\torig_bytes\tresp_bytes~1900000000.5"
            + "\t::1\t::2\t500\t1999500~1900000000.0\t::1\t::2\t100\t-~#close",
        "{\"ts\":\"2030-01-31T10:00:00Z\",\"id.orig_h\":\"::1\",\"orig_bytes\":100}~{\"ts\":\"2030-01-31T10:00:00.5Z\",\"id.orig_h\":\"::1\",\"orig_bytes\":0,\"resp_bytes\":2000000}",
        "Date first seen  Duration Proto  Src IP Addr:Port  Dst IP Addr:Port  Packets  Bytes"
            + " Flows~2030-01-31 10:00:00.000 0.000 UDP  192.0.2.1:5 -> 192.0.2.2:6  1  100"
            + " 1~2030-01-31 10:00:00.500 00:00:09.000 TCP 2001:db..1:2.5 -> 2001:db8::2.6  1400 "
            + " 2.0 M 1~Summary: total flows: 2",
        "Date first seen  Event  XEvent Proto  Src IP Addr:Port  Dst IP Addr:Port  X-Src IP"
            + " Addr:Port  X-Dst IP Addr:Port  In Byte Out Byte~2030-01-31 10:00:00.000 INVALID"
            + " Ignore UDP 192.0.2.1:5 -> 192.0.2.2:6 0.0.0.0:0 -> 0.0.0.0:0 100 0~2030-01-31"
            + " 10:00:00.500 INVALID Ignore UDP 192.0.2.1:5 -> 192.0.2.2:6 0.0.0.0:0 -> 0.0.0.0:0"
            + " 1.5 M 500000",
        "firstSeen,duration,proto,srcAddr,srcPort,dstAddr,dstPort,packets,bytes,flows~2030-01-31"
            + " 10:00:00.000,0,6,::1,5,::2,6,1,100,1~2030-01-31"
            + " 10:00:00.500,0,6,::1,5,::2,6,1,2000000,1~Summary~flows,bytes,packets~2,2000100,2",
        "[~{\"first\":\"2030-01-31T10:00:00.000\",\"in_bytes\":100,\"src4_addr\":\"192.0.2.1\"},~{\"first\":\"2030-01-31T10:00:00.500\",\"in_bytes\":2000000,\"src4_addr\":\"192.0.2.1\"}]",
        "Nodes 2~Connections 2~0->1 id 1 start 0 size 100~1->0 start 500000000000 size 2000000",
        "Nodes 2~Connections 2~0->1 id 1 start 0 size 100~1->0 start 500000.0 size 2000000",
        "2~0 1 3 100 100 2~1 0 3 100 2000000 2.5~~a remark after the last",
        "2~0 1 3 100 2~1 0 3 2000000 2.5",
        "time_ms,from,to,size_kB~0,a,b,0.1~500,b,a,2000"
      })
  void everyLayoutGivesTheSameFlows(String text) {
    FlowList list = read(text);
    assertThat(list.flows()).extracting(ListedFlow::allBytes).containsExactly(100L, 2_000_000L);
    assertThat(list.span()).isEqualTo(500_000_000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Nodes 2~Connections 2~0->1 start 0 size 9|promises 2 connections, but 1 follow",
        "Nodes 2~Connections 1~0->2 start 0 size 9|:3: there is no node 2",
        "Nodes 2~Connections 1~0->1 id 1 trigger 4 size 9|:3: no line declares the trigger 4",
        "1~0 1 3 1000 2.0 9.5|:2: this looks like the older",
        "3~0 1 3 100 9 2|promises 3 flows, but 1 follow",
        "#separator \\x09~#fields\tts\tid.orig_h\tquery|:2: the fields ts, orig_bytes and"
            + " resp_bytes are needed",
        "Date first seen Duration Proto Src IP Addr Flows(%) Bytes(%)|:1: these are nfdump's"
            + " statistics"
      })
  void aFlawIsNamed(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(FormatException.class)
        .hasMessageContaining(message);
  }
}
