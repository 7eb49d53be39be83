<?xml version="1.0" encoding="UTF-8"?>
<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">
<responseDate>2024-02-01T12:00:00Z</responseDate>
<request verb="ListRecords" metadataPrefix="oai_citeseer">https://citations.example/oai</request>
<ListRecords>
  <record>
    <header>
      <identifier>oai:citations.example:1</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>The Temporal Logic of Programs</dc:title>
        <oai_citeseer:author name="Amir Pnueli"/>
        <oai_citeseer:pubyear>1977</oai_citeseer:pubyear>
        <dc:source>Symposium on Foundations of Computer Science</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:111</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:118</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:2</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Reducibility Among Combinatorial Problems</dc:title>
        <oai_citeseer:author name="Richard M. Karp">
          <affiliation>University of California, Berkeley</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>1972</oai_citeseer:pubyear>
        <dc:source>Complexity of Computer Computations</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:74</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:86</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:3</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>The Temporal Logic of Actions</dc:title>
        <oai_citeseer:author name="Leslie Lamport">
          <affiliation>Digital Equipment Corporation</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>1994</oai_citeseer:pubyear>
        <dc:source>ACM Transactions on Programming Languages and Systems</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:1</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:77</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:111</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:4</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>A Calculus of Mobile Processes, I</dc:title>
        <oai_citeseer:author name="Robin Milner"/>
        <oai_citeseer:author name="Joachim Parrow"/>
        <oai_citeseer:author name="David Walker"/>
        <oai_citeseer:pubyear>1992</oai_citeseer:pubyear>
        <dc:source>Information and Computation</dc:source>
        <dc:language>en</dc:language>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:5</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Linearizability: A Correctness Condition for Concurrent Objects</dc:title>
        <oai_citeseer:author name="Maurice Herlihy"/>
        <oai_citeseer:author name="Jeannette M. Wing"/>
        <oai_citeseer:pubyear>1990</oai_citeseer:pubyear>
        <dc:source>ACM Transactions on Programming Languages and Systems</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:67</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:36</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:45</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:118</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:6</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Time, Clocks, and the Ordering of Events in a Distributed System</dc:title>
        <oai_citeseer:author name="Leslie Lamport">
          <affiliation>Massachusetts Computer Associates</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>1978</oai_citeseer:pubyear>
        <dc:source>Communications of the ACM</dc:source>
        <dc:language>en</dc:language>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:7</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Parallel Database Systems: The Future of High Performance Database Systems</dc:title>
        <oai_citeseer:author name="David J. DeWitt"/>
        <oai_citeseer:author name="Jim Gray"/>
        <oai_citeseer:pubyear>1992</oai_citeseer:pubyear>
        <dc:source>Communications of the ACM</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:31</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:14</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:109</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:8</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>R-Trees: A Dynamic Index Structure for Spatial Searching</dc:title>
        <oai_citeseer:author name="Antonin Guttman">
          <affiliation>University of California, Berkeley</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>1984</oai_citeseer:pubyear>
        <dc:source>ACM SIGMOD International Conference on Management of Data</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:10</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:38</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:37</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:9</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Indexing by Latent Semantic Analysis</dc:title>
        <oai_citeseer:author name="Scott Deerwester"/>
        <oai_citeseer:author name="Susan T. Dumais"/>
        <oai_citeseer:author name="George W. Furnas"/>
        <oai_citeseer:author name="Thomas K. Landauer"/>
        <oai_citeseer:author name="Richard Harshman"/>
        <oai_citeseer:pubyear>1990</oai_citeseer:pubyear>
        <dc:source>Journal of the American Society for Information Science</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:112</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:10</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Organization and Maintenance of Large Ordered Indexes</dc:title>
        <oai_citeseer:author name="Rudolf Bayer"/>
        <oai_citeseer:author name="Edward M. McCreight"/>
        <oai_citeseer:pubyear>1972</oai_citeseer:pubyear>
        <dc:source>Acta Informatica</dc:source>
        <dc:language>en</dc:language>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:11</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Space/Time Trade-Offs in Hash Coding with Allowable Errors</dc:title>
        <oai_citeseer:author name="Burton H. Bloom"/>
        <oai_citeseer:pubyear>1970</oai_citeseer:pubyear>
        <dc:source>Communications of the ACM</dc:source>
        <dc:language>en</dc:language>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:12</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>The Next 700 Programming Languages</dc:title>
        <oai_citeseer:author name="Peter J. Landin"/>
        <oai_citeseer:pubyear>1966</oai_citeseer:pubyear>
        <dc:source>Communications of the ACM</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:124</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:13</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>In Search of an Understandable Consensus Algorithm</dc:title>
        <oai_citeseer:author name="Diego Ongaro">
          <affiliation>Stanford University</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="John Ousterhout">
          <affiliation>Stanford University</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>2014</oai_citeseer:pubyear>
        <dc:source>USENIX Annual Technical Conference</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:40</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:24</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:92</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:27</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:114</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:95</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:18</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:5</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:6</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:66</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:120</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:14</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>A Relational Model of Data for Large Shared Data Banks</dc:title>
        <oai_citeseer:author name="Edgar F. Codd">
          <affiliation>IBM Research Laboratory, San Jose</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>1970</oai_citeseer:pubyear>
        <dc:source>Communications of the ACM</dc:source>
        <dc:language>en</dc:language>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:15</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Kademlia: A Peer-To-Peer Information System Based on the XOR Metric</dc:title>
        <oai_citeseer:author name="Petar Maymounkov"/>
        <oai_citeseer:author name="David Mazieres"/>
        <oai_citeseer:pubyear>2002</oai_citeseer:pubyear>
        <dc:source>International Workshop on Peer-to-Peer Systems</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:88</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:53</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:16</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>A Unified Approach to Global Program Optimization</dc:title>
        <oai_citeseer:author name="Gary Kildall"/>
        <oai_citeseer:pubyear>1973</oai_citeseer:pubyear>
        <dc:source>ACM Symposium on Principles of Programming Languages</dc:source>
        <dc:language>en</dc:language>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:17</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>A Scalable Content-Addressable Network</dc:title>
        <oai_citeseer:author name="Sylvia Ratnasamy"/>
        <oai_citeseer:author name="Paul Francis"/>
        <oai_citeseer:author name="Mark Handley"/>
        <oai_citeseer:author name="Richard M. Karp"/>
        <oai_citeseer:author name="Scott Shenker"/>
        <oai_citeseer:pubyear>2001</oai_citeseer:pubyear>
        <dc:source>ACM SIGCOMM Conference</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:88</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:18</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Implementing Fault-Tolerant Services Using the State Machine Approach: A Tutorial</dc:title>
        <oai_citeseer:author name="Fred Schneider">
          <affiliation>Cornell University</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>1990</oai_citeseer:pubyear>
        <dc:source>ACM Computing Surveys</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:6</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:83</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:116</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:35</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:19</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>A Machine-Oriented Logic Based on the Resolution Principle</dc:title>
        <oai_citeseer:author name="J. Alan Robinson"/>
        <oai_citeseer:pubyear>1965</oai_citeseer:pubyear>
        <dc:source>Journal of the ACM</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:51</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:20</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>The Click Modular Router</dc:title>
        <oai_citeseer:author name="Eddie Kohler">
          <affiliation>Massachusetts Institute of Technology</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Robert Morris">
          <affiliation>Massachusetts Institute of Technology</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Benjie Chen">
          <affiliation>Massachusetts Institute of Technology</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="John Jannotti">
          <affiliation>Massachusetts Institute of Technology</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="M. Frans Kaashoek">
          <affiliation>Massachusetts Institute of Technology</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>2000</oai_citeseer:pubyear>
        <dc:source>ACM Transactions on Computer Systems</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:43</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:21</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>On Optimistic Methods for Concurrency Control</dc:title>
        <oai_citeseer:author name="H. T. Kung">
          <affiliation>Carnegie Mellon University</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="John T. Robinson">
          <affiliation>Carnegie Mellon University</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>1981</oai_citeseer:pubyear>
        <dc:source>ACM Transactions on Database Systems</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:45</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:10</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:36</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:22</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>On the Security of Public Key Protocols</dc:title>
        <oai_citeseer:author name="Danny Dolev"/>
        <oai_citeseer:author name="Andrew C. Yao"/>
        <oai_citeseer:pubyear>1983</oai_citeseer:pubyear>
        <dc:source>IEEE Transactions on Information Theory</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:26</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:64</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:23</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>The Knowledge Complexity of Interactive Proof Systems</dc:title>
        <oai_citeseer:author name="Shafi Goldwasser"/>
        <oai_citeseer:author name="Silvio Micali"/>
        <oai_citeseer:author name="Charles Rackoff"/>
        <oai_citeseer:pubyear>1989</oai_citeseer:pubyear>
        <dc:source>SIAM Journal on Computing</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:100</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:74</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:24</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Viewstamped Replication: A New Primary Copy Method to Support Highly-Available Distributed Systems</dc:title>
        <oai_citeseer:author name="Brian M. Oki">
          <affiliation>Massachusetts Institute of Technology</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Barbara Liskov">
          <affiliation>Massachusetts Institute of Technology</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>1988</oai_citeseer:pubyear>
        <dc:source>ACM Symposium on Principles of Distributed Computing</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:6</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:25</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Dynamo: Amazon's Highly Available Key-Value Store</dc:title>
        <oai_citeseer:author name="Giuseppe DeCandia">
          <affiliation>Amazon.com</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Deniz Hastorun">
          <affiliation>Amazon.com</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Madan Jampani">
          <affiliation>Amazon.com</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Gunavardhan Kakulapati">
          <affiliation>Amazon.com</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Avinash Lakshman">
          <affiliation>Amazon.com</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Alex Pilchin">
          <affiliation>Amazon.com</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Swaminathan Sivasubramanian">
          <affiliation>Amazon.com</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Peter Vosshall">
          <affiliation>Amazon.com</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Werner Vogels">
          <affiliation>Amazon.com</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>2007</oai_citeseer:pubyear>
        <dc:source>ACM Symposium on Operating Systems Principles</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:104</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:6</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:88</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:53</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:95</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:93</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:81</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:26</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>New Directions in Cryptography</dc:title>
        <oai_citeseer:author name="Whitfield Diffie">
          <affiliation>Stanford University</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Martin E. Hellman">
          <affiliation>Stanford University</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>1976</oai_citeseer:pubyear>
        <dc:source>IEEE Transactions on Information Theory</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:2</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:27</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>The Chubby Lock Service for Loosely-Coupled Distributed Systems</dc:title>
        <oai_citeseer:author name="Mike Burrows">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>2006</oai_citeseer:pubyear>
        <dc:source>Symposium on Operating Systems Design and Implementation</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:40</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:116</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:95</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:24</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:103</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:28</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Proof Verification and the Hardness of Approximation Problems</dc:title>
        <oai_citeseer:author name="Sanjeev Arora"/>
        <oai_citeseer:author name="Carsten Lund"/>
        <oai_citeseer:author name="Rajeev Motwani"/>
        <oai_citeseer:author name="Madhu Sudan"/>
        <oai_citeseer:author name="Mario Szegedy"/>
        <oai_citeseer:pubyear>1998</oai_citeseer:pubyear>
        <dc:source>Journal of the ACM</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:74</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:2</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:23</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:29</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Support-Vector Networks</dc:title>
        <oai_citeseer:author name="Corinna Cortes"/>
        <oai_citeseer:author name="Vladimir N. Vapnik"/>
        <oai_citeseer:pubyear>1995</oai_citeseer:pubyear>
        <dc:source>Machine Learning</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:46</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:76</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:30</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Cassandra: A Decentralized Structured Storage System</dc:title>
        <oai_citeseer:author name="Avinash Lakshman">
          <affiliation>Facebook</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Prashant Malik">
          <affiliation>Facebook</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>2010</oai_citeseer:pubyear>
        <dc:source>ACM SIGOPS Operating Systems Review</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:25</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:93</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:95</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:104</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:88</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:31</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>The Gamma Database Machine Project</dc:title>
        <oai_citeseer:author name="David J. DeWitt"/>
        <oai_citeseer:author name="Shahram Ghandeharizadeh"/>
        <oai_citeseer:author name="Donovan A. Schneider"/>
        <oai_citeseer:author name="Allan Bricker"/>
        <oai_citeseer:author name="Hui-I Hsiao"/>
        <oai_citeseer:author name="Rick Rasmussen"/>
        <oai_citeseer:pubyear>1990</oai_citeseer:pubyear>
        <dc:source>IEEE Transactions on Knowledge and Data Engineering</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:55</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:37</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:109</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:32</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>A Theory for Record Linkage</dc:title>
        <oai_citeseer:author name="Ivan Fellegi"/>
        <oai_citeseer:author name="Alan Sunter"/>
        <oai_citeseer:pubyear>1969</oai_citeseer:pubyear>
        <dc:source>Journal of the American Statistical Association</dc:source>
        <dc:language>en</dc:language>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:33</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Error Detecting and Error Correcting Codes</dc:title>
        <oai_citeseer:author name="Richard Hamming">
          <affiliation>Bell Laboratories</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>1950</oai_citeseer:pubyear>
        <dc:source>Bell System Technical Journal</dc:source>
        <dc:language>en</dc:language>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:34</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>MapReduce: Simplified Data Processing on Large Clusters</dc:title>
        <oai_citeseer:author name="Jeffrey Dean">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Sanjay Ghemawat">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>2004</oai_citeseer:pubyear>
        <dc:source>Symposium on Operating Systems Design and Implementation</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:95</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:52</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:35</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Reaching Agreement in the Presence of Faults</dc:title>
        <oai_citeseer:author name="Marshall Pease">
          <affiliation>SRI International</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Robert Shostak">
          <affiliation>SRI International</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Leslie Lamport">
          <affiliation>SRI International</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>1980</oai_citeseer:pubyear>
        <dc:source>Journal of the ACM</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:26</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:64</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:36</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>The Serializability of Concurrent Database Updates</dc:title>
        <oai_citeseer:author name="Christos H. Papadimitriou"/>
        <oai_citeseer:pubyear>1979</oai_citeseer:pubyear>
        <dc:source>Journal of the ACM</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:45</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:37</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>System R: Relational Approach to Database Management</dc:title>
        <oai_citeseer:author name="Morton Astrahan">
          <affiliation>IBM Research Laboratory, San Jose</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Mike Blasgen">
          <affiliation>IBM Research Laboratory, San Jose</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Donald Chamberlin">
          <affiliation>IBM Research Laboratory, San Jose</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Kapali Eswaran">
          <affiliation>IBM Research Laboratory, San Jose</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Jim Gray">
          <affiliation>IBM Research Laboratory, San Jose</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Patricia Griffiths">
          <affiliation>IBM Research Laboratory, San Jose</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="W. Frank King">
          <affiliation>IBM Research Laboratory, San Jose</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Raymond Lorie">
          <affiliation>IBM Research Laboratory, San Jose</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Paul McJones">
          <affiliation>IBM Research Laboratory, San Jose</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="James Mehl">
          <affiliation>IBM Research Laboratory, San Jose</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Gianfranco Putzolu">
          <affiliation>IBM Research Laboratory, San Jose</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Irving Traiger">
          <affiliation>IBM Research Laboratory, San Jose</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Bradford Wade">
          <affiliation>IBM Research Laboratory, San Jose</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Vera Watson">
          <affiliation>IBM Research Laboratory, San Jose</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>1976</oai_citeseer:pubyear>
        <dc:source>ACM Transactions on Database Systems</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:14</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:10</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:38</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>The Ubiquitous B-Tree</dc:title>
        <oai_citeseer:author name="Douglas Comer"/>
        <oai_citeseer:pubyear>1979</oai_citeseer:pubyear>
        <dc:source>ACM Computing Surveys</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:10</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:39</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>The UNIX Time-Sharing System</dc:title>
        <oai_citeseer:author name="Dennis M. Ritchie">
          <affiliation>Bell Laboratories</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Ken Thompson">
          <affiliation>Bell Laboratories</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>1974</oai_citeseer:pubyear>
        <dc:source>Communications of the ACM</dc:source>
        <dc:language>en</dc:language>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:40</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>The Part-Time Parliament</dc:title>
        <oai_citeseer:author name="Leslie Lamport">
          <affiliation>Digital Equipment Corporation</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>1998</oai_citeseer:pubyear>
        <dc:source>ACM Transactions on Computer Systems</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:6</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:116</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:18</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:24</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:41</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Fibonacci Heaps and Their Uses in Improved Network Optimization Algorithms</dc:title>
        <oai_citeseer:author name="Michael L. Fredman"/>
        <oai_citeseer:author name="Robert E. Tarjan"/>
        <oai_citeseer:pubyear>1987</oai_citeseer:pubyear>
        <dc:source>Journal of the ACM</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:86</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:42</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Pregel: A System for Large-Scale Graph Processing</dc:title>
        <oai_citeseer:author name="Grzegorz Malewicz">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Matthew H. Austern">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Aart J. C. Bik">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="James C. Dehnert">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Ilan Horn">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Naty Leiser">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Grzegorz Czajkowski">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>2010</oai_citeseer:pubyear>
        <dc:source>ACM SIGMOD International Conference on Management of Data</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:52</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:34</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:95</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:122</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:86</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:44</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:73</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:43</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Random Early Detection Gateways for Congestion Avoidance</dc:title>
        <oai_citeseer:author name="Sally Floyd">
          <affiliation>Lawrence Berkeley Laboratory</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Van Jacobson">
          <affiliation>Lawrence Berkeley Laboratory</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>1993</oai_citeseer:pubyear>
        <dc:source>IEEE/ACM Transactions on Networking</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:72</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:44</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Dryad: Distributed Data-Parallel Programs from Sequential Building Blocks</dc:title>
        <oai_citeseer:author name="Michael Isard">
          <affiliation>Microsoft Research</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Mihai Budiu">
          <affiliation>Microsoft Research</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Yuan Yu">
          <affiliation>Microsoft Research</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Andrew Birrell">
          <affiliation>Microsoft Research</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Dennis Fetterly">
          <affiliation>Microsoft Research</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>2007</oai_citeseer:pubyear>
        <dc:source>European Conference on Computer Systems</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:34</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:95</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:7</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:31</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:45</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>The Notions of Consistency and Predicate Locks in a Database System</dc:title>
        <oai_citeseer:author name="Kapali P. Eswaran">
          <affiliation>IBM Research Laboratory, San Jose</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Jim Gray">
          <affiliation>IBM Research Laboratory, San Jose</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Raymond A. Lorie">
          <affiliation>IBM Research Laboratory, San Jose</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Irving L. Traiger">
          <affiliation>IBM Research Laboratory, San Jose</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>1976</oai_citeseer:pubyear>
        <dc:source>Communications of the ACM</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:14</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:46</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>A Training Algorithm for Optimal Margin Classifiers</dc:title>
        <oai_citeseer:author name="Bernhard E. Boser"/>
        <oai_citeseer:author name="Isabelle M. Guyon"/>
        <oai_citeseer:author name="Vladimir N. Vapnik"/>
        <oai_citeseer:pubyear>1992</oai_citeseer:pubyear>
        <dc:source>Workshop on Computational Learning Theory</dc:source>
        <dc:language>en</dc:language>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:47</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>A Language Modeling Approach to Information Retrieval</dc:title>
        <oai_citeseer:author name="Jay M. Ponte"/>
        <oai_citeseer:author name="W. Bruce Croft"/>
        <oai_citeseer:pubyear>1998</oai_citeseer:pubyear>
        <dc:source>ACM SIGIR Conference on Research and Development in Information Retrieval</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:107</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:48</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Data Cube: A Relational Aggregation Operator Generalizing Group-By, Cross-Tab, and Sub-Totals</dc:title>
        <oai_citeseer:author name="Jim Gray"/>
        <oai_citeseer:author name="Surajit Chaudhuri"/>
        <oai_citeseer:author name="Adam Bosworth"/>
        <oai_citeseer:author name="Andrew Layman"/>
        <oai_citeseer:author name="Don Reichart"/>
        <oai_citeseer:author name="Murali Venkatrao"/>
        <oai_citeseer:author name="Frank Pellow"/>
        <oai_citeseer:author name="Hamid Pirahesh"/>
        <oai_citeseer:pubyear>1997</oai_citeseer:pubyear>
        <dc:source>Data Mining and Knowledge Discovery</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:125</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:49</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>The Merge/Purge Problem for Large Databases</dc:title>
        <oai_citeseer:author name="Mauricio A. Hernandez"/>
        <oai_citeseer:author name="Salvatore J. Stolfo"/>
        <oai_citeseer:pubyear>1995</oai_citeseer:pubyear>
        <dc:source>ACM SIGMOD International Conference on Management of Data</dc:source>
        <dc:language>en</dc:language>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:50</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Efficient Clustering of High-Dimensional Data Sets with Application to Reference Matching</dc:title>
        <oai_citeseer:author name="Andrew McCallum"/>
        <oai_citeseer:author name="Kamal Nigam"/>
        <oai_citeseer:author name="Lyle Ungar"/>
        <oai_citeseer:pubyear>2000</oai_citeseer:pubyear>
        <dc:source>International Conference on Knowledge Discovery and Data Mining</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:49</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:32</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:85</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:51</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>A Computing Procedure for Quantification Theory</dc:title>
        <oai_citeseer:author name="Martin Davis"/>
        <oai_citeseer:author name="Hilary Putnam"/>
        <oai_citeseer:pubyear>1960</oai_citeseer:pubyear>
        <dc:source>Journal of the ACM</dc:source>
        <dc:language>en</dc:language>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:52</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>A Bridging Model for Parallel Computation</dc:title>
        <oai_citeseer:author name="Leslie G. Valiant">
          <affiliation>Harvard University</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>1990</oai_citeseer:pubyear>
        <dc:source>Communications of the ACM</dc:source>
        <dc:language>en</dc:language>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:53</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Pastry: Scalable, Decentralized Object Location, and Routing for Large-Scale Peer-To-Peer Systems</dc:title>
        <oai_citeseer:author name="Antony Rowstron"/>
        <oai_citeseer:author name="Peter Druschel"/>
        <oai_citeseer:pubyear>2001</oai_citeseer:pubyear>
        <dc:source>International Conference on Distributed Systems Platforms (Middleware)</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:88</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:17</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:54</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Sequence to Sequence Learning with Neural Networks</dc:title>
        <oai_citeseer:author name="Ilya Sutskever">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Oriol Vinyals">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Quoc V. Le">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>2014</oai_citeseer:pubyear>
        <dc:source>Advances in Neural Information Processing Systems</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:70</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:99</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:127</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:76</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:55</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Access Path Selection in a Relational Database Management System</dc:title>
        <oai_citeseer:author name="Patricia G. Selinger">
          <affiliation>IBM Research Laboratory, San Jose</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Morton M. Astrahan">
          <affiliation>IBM Research Laboratory, San Jose</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Donald D. Chamberlin">
          <affiliation>IBM Research Laboratory, San Jose</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Raymond A. Lorie">
          <affiliation>IBM Research Laboratory, San Jose</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Thomas G. Price">
          <affiliation>IBM Research Laboratory, San Jose</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>1979</oai_citeseer:pubyear>
        <dc:source>ACM SIGMOD International Conference on Management of Data</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:14</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:37</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:10</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:97</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:56</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>A Logic of Authentication</dc:title>
        <oai_citeseer:author name="Michael Burrows"/>
        <oai_citeseer:author name="Martin Abadi"/>
        <oai_citeseer:author name="Roger M. Needham"/>
        <oai_citeseer:pubyear>1990</oai_citeseer:pubyear>
        <dc:source>ACM Transactions on Computer Systems</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:22</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:64</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:57</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Abstract Interpretation: A Unified Lattice Model for Static Analysis of Programs by Construction or Approximation of Fixpoints</dc:title>
        <oai_citeseer:author name="Patrick Cousot"/>
        <oai_citeseer:author name="Radhia Cousot"/>
        <oai_citeseer:pubyear>1977</oai_citeseer:pubyear>
        <dc:source>ACM Symposium on Principles of Programming Languages</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:16</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:111</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:58</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>The Strength of Weak Learnability</dc:title>
        <oai_citeseer:author name="Robert Schapire"/>
        <oai_citeseer:pubyear>1990</oai_citeseer:pubyear>
        <dc:source>Machine Learning</dc:source>
        <dc:language>en</dc:language>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:59</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>A Calculus for Cryptographic Protocols: The Spi Calculus</dc:title>
        <oai_citeseer:author name="Martin Abadi"/>
        <oai_citeseer:author name="Andrew D. Gordon"/>
        <oai_citeseer:pubyear>1999</oai_citeseer:pubyear>
        <dc:source>Information and Computation</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:4</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:117</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:56</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:64</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:26</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:60</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>A Density-Based Algorithm for Discovering Clusters in Large Spatial Databases with Noise</dc:title>
        <oai_citeseer:author name="Martin Ester"/>
        <oai_citeseer:author name="Hans-Peter Kriegel"/>
        <oai_citeseer:author name="Jorg Sander"/>
        <oai_citeseer:author name="Xiaowei Xu"/>
        <oai_citeseer:pubyear>1996</oai_citeseer:pubyear>
        <dc:source>International Conference on Knowledge Discovery and Data Mining</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:75</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:61</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Operating System Support for Database Management</dc:title>
        <oai_citeseer:author name="Michael Stonebraker">
          <affiliation>University of California, Berkeley</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>1981</oai_citeseer:pubyear>
        <dc:source>Communications of the ACM</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:39</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:97</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:62</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Duplicate Record Detection: A Survey</dc:title>
        <oai_citeseer:author name="Ahmed K. Elmagarmid"/>
        <oai_citeseer:author name="Panagiotis G. Ipeirotis"/>
        <oai_citeseer:author name="Vassilios S. Verykios"/>
        <oai_citeseer:pubyear>2007</oai_citeseer:pubyear>
        <dc:source>IEEE Transactions on Knowledge and Data Engineering</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:32</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:50</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:129</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:63</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Congestion Control for High Bandwidth-Delay Product Networks</dc:title>
        <oai_citeseer:author name="Dina Katabi"/>
        <oai_citeseer:author name="Mark Handley"/>
        <oai_citeseer:author name="Charlie Rohrs"/>
        <oai_citeseer:pubyear>2002</oai_citeseer:pubyear>
        <dc:source>ACM SIGCOMM Conference</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:72</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:43</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:64</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>A Method for Obtaining Digital Signatures and Public-Key Cryptosystems</dc:title>
        <oai_citeseer:author name="Ronald L. Rivest">
          <affiliation>Massachusetts Institute of Technology</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Adi Shamir">
          <affiliation>Massachusetts Institute of Technology</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Leonard Adleman">
          <affiliation>Massachusetts Institute of Technology</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>1978</oai_citeseer:pubyear>
        <dc:source>Communications of the ACM</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:26</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:65</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>The Space Complexity of Approximating the Frequency Moments</dc:title>
        <oai_citeseer:author name="Noga Alon"/>
        <oai_citeseer:author name="Yossi Matias"/>
        <oai_citeseer:author name="Mario Szegedy"/>
        <oai_citeseer:pubyear>1996</oai_citeseer:pubyear>
        <dc:source>ACM Symposium on Theory of Computing</dc:source>
        <dc:language>en</dc:language>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:66</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>The Design and Implementation of a Log-Structured File System</dc:title>
        <oai_citeseer:author name="Mendel Rosenblum">
          <affiliation>University of California, Berkeley</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="John Ousterhout">
          <affiliation>University of California, Berkeley</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>1992</oai_citeseer:pubyear>
        <dc:source>ACM Transactions on Computer Systems</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:94</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:109</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:103</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:67</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>How to Make a Multiprocessor Computer That Correctly Executes Multiprocess Programs</dc:title>
        <oai_citeseer:author name="Leslie Lamport"/>
        <oai_citeseer:pubyear>1979</oai_citeseer:pubyear>
        <dc:source>IEEE Transactions on Computers</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:6</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:68</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Resilient Distributed Datasets: A Fault-Tolerant Abstraction for In-Memory Cluster Computing</dc:title>
        <oai_citeseer:author name="Matei Zaharia">
          <affiliation>University of California, Berkeley</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Mosharaf Chowdhury">
          <affiliation>University of California, Berkeley</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Tathagata Das">
          <affiliation>University of California, Berkeley</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Ankur Dave">
          <affiliation>University of California, Berkeley</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Justin Ma">
          <affiliation>University of California, Berkeley</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Murphy McCauley">
          <affiliation>University of California, Berkeley</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Michael J. Franklin">
          <affiliation>University of California, Berkeley</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Scott Shenker">
          <affiliation>University of California, Berkeley</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Ion Stoica">
          <affiliation>University of California, Berkeley</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>2012</oai_citeseer:pubyear>
        <dc:source>Symposium on Networked Systems Design and Implementation</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:34</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:44</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:42</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:122</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:73</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:69</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Can Programming Be Liberated from the von Neumann Style? A Functional Style and its Algebra of Programs</dc:title>
        <oai_citeseer:author name="John Backus">
          <affiliation>IBM Research Laboratory, San Jose</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>1978</oai_citeseer:pubyear>
        <dc:source>Communications of the ACM</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:115</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:124</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:77</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:70</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Long Short-Term Memory</dc:title>
        <oai_citeseer:author name="Sepp Hochreiter"/>
        <oai_citeseer:author name="Jurgen Schmidhuber"/>
        <oai_citeseer:pubyear>1997</oai_citeseer:pubyear>
        <dc:source>Neural Computation</dc:source>
        <dc:language>en</dc:language>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:71</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Communicating Sequential Processes</dc:title>
        <oai_citeseer:author name="C. A. R. Hoare"/>
        <oai_citeseer:pubyear>1978</oai_citeseer:pubyear>
        <dc:source>Communications of the ACM</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:96</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:72</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Congestion Avoidance and Control</dc:title>
        <oai_citeseer:author name="Van Jacobson"/>
        <oai_citeseer:pubyear>1988</oai_citeseer:pubyear>
        <dc:source>ACM SIGCOMM Conference</dc:source>
        <dc:language>en</dc:language>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:73</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Pig Latin: A Not-So-Foreign Language for Data Processing</dc:title>
        <oai_citeseer:author name="Christopher Olston">
          <affiliation>Yahoo! Research</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Benjamin Reed">
          <affiliation>Yahoo! Research</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Utkarsh Srivastava">
          <affiliation>Yahoo! Research</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Ravi Kumar">
          <affiliation>Yahoo! Research</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Andrew Tomkins">
          <affiliation>Yahoo! Research</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>2008</oai_citeseer:pubyear>
        <dc:source>ACM SIGMOD International Conference on Management of Data</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:34</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:44</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:25</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:93</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:48</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:74</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>The Complexity of Theorem-Proving Procedures</dc:title>
        <oai_citeseer:author name="Stephen A. Cook">
          <affiliation>University of Toronto</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>1971</oai_citeseer:pubyear>
        <dc:source>ACM Symposium on Theory of Computing</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:51</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:75</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>The R*-Tree: An Efficient and Robust Access Method for Points and Rectangles</dc:title>
        <oai_citeseer:author name="Norbert Beckmann"/>
        <oai_citeseer:author name="Hans-Peter Kriegel"/>
        <oai_citeseer:author name="Ralf Schneider"/>
        <oai_citeseer:author name="Bernhard Seeger"/>
        <oai_citeseer:pubyear>1990</oai_citeseer:pubyear>
        <dc:source>ACM SIGMOD International Conference on Management of Data</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:8</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:76</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Learning Representations by Back-Propagating Errors</dc:title>
        <oai_citeseer:author name="David Rumelhart"/>
        <oai_citeseer:author name="Geoffrey Hinton"/>
        <oai_citeseer:author name="Ronald Williams"/>
        <oai_citeseer:pubyear>1986</oai_citeseer:pubyear>
        <dc:source>Nature</dc:source>
        <dc:language>en</dc:language>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:77</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>An Axiomatic Basis for Computer Programming</dc:title>
        <oai_citeseer:author name="C. A. R. Hoare"/>
        <oai_citeseer:pubyear>1969</oai_citeseer:pubyear>
        <dc:source>Communications of the ACM</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:111</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:78</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>C-Store: A Column-Oriented DBMS</dc:title>
        <oai_citeseer:author name="Michael Stonebraker"/>
        <oai_citeseer:author name="Daniel J. Abadi"/>
        <oai_citeseer:author name="Adam Batkin"/>
        <oai_citeseer:author name="Xuedong Chen"/>
        <oai_citeseer:author name="Mitch Cherniack"/>
        <oai_citeseer:author name="Miguel Ferreira"/>
        <oai_citeseer:author name="Edmond Lau"/>
        <oai_citeseer:author name="Amerson Lin"/>
        <oai_citeseer:author name="Samuel Madden"/>
        <oai_citeseer:author name="Elizabeth O'Neil"/>
        <oai_citeseer:author name="Patrick O'Neil"/>
        <oai_citeseer:author name="Alex Rasin"/>
        <oai_citeseer:author name="Nga Tran"/>
        <oai_citeseer:author name="Stan Zdonik"/>
        <oai_citeseer:pubyear>2005</oai_citeseer:pubyear>
        <dc:source>International Conference on Very Large Data Bases</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:120</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:55</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:79</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>A Theory of Type Polymorphism in Programming</dc:title>
        <oai_citeseer:author name="Robin Milner">
          <affiliation>University of Edinburgh</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>1978</oai_citeseer:pubyear>
        <dc:source>Journal of Computer and System Sciences</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:19</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:12</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:80</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Probabilistic Latent Semantic Indexing</dc:title>
        <oai_citeseer:author name="Thomas Hofmann"/>
        <oai_citeseer:pubyear>1999</oai_citeseer:pubyear>
        <dc:source>ACM SIGIR Conference on Research and Development in Information Retrieval</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:9</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:129</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:81</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>A Majority Consensus Approach to Concurrency Control for Multiple Copy Databases</dc:title>
        <oai_citeseer:author name="Robert H. Thomas"/>
        <oai_citeseer:pubyear>1979</oai_citeseer:pubyear>
        <dc:source>ACM Transactions on Database Systems</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:45</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:82</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Polynomial-Time Algorithms for Prime Factorization and Discrete Logarithms on a Quantum Computer</dc:title>
        <oai_citeseer:author name="Peter W. Shor"/>
        <oai_citeseer:pubyear>1997</oai_citeseer:pubyear>
        <dc:source>SIAM Journal on Computing</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:64</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:74</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:2</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:83</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>The Byzantine Generals Problem</dc:title>
        <oai_citeseer:author name="Leslie Lamport">
          <affiliation>SRI International</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Robert Shostak">
          <affiliation>SRI International</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Marshall Pease">
          <affiliation>SRI International</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>1982</oai_citeseer:pubyear>
        <dc:source>ACM Transactions on Programming Languages and Systems</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:35</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:26</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:64</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:84</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Bibliographic Coupling Between Scientific Papers</dc:title>
        <oai_citeseer:author name="M. M. Kessler"/>
        <oai_citeseer:pubyear>1963</oai_citeseer:pubyear>
        <dc:source>American Documentation</dc:source>
        <dc:language>en</dc:language>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:85</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>CiteSeer: An Automatic Citation Indexing System</dc:title>
        <oai_citeseer:author name="C. Lee Giles">
          <affiliation>NEC Research Institute</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Kurt D. Bollacker">
          <affiliation>NEC Research Institute</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Steve Lawrence">
          <affiliation>NEC Research Institute</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>1998</oai_citeseer:pubyear>
        <dc:source>ACM Conference on Digital Libraries</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:89</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:86</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>A Note on Two Problems in Connexion with Graphs</dc:title>
        <oai_citeseer:author name="Edsger W. Dijkstra"/>
        <oai_citeseer:pubyear>1959</oai_citeseer:pubyear>
        <dc:source>Numerische Mathematik</dc:source>
        <dc:language>en</dc:language>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:87</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Automatic Verification of Finite-State Concurrent Systems Using Temporal Logic Specifications</dc:title>
        <oai_citeseer:author name="Edmund M. Clarke"/>
        <oai_citeseer:author name="E. Allen Emerson"/>
        <oai_citeseer:author name="A. Prasad Sistla"/>
        <oai_citeseer:pubyear>1986</oai_citeseer:pubyear>
        <dc:source>ACM Transactions on Programming Languages and Systems</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:71</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:88</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Chord: A Scalable Peer-To-Peer Lookup Service for Internet Applications</dc:title>
        <oai_citeseer:author name="Ion Stoica"/>
        <oai_citeseer:author name="Robert Morris"/>
        <oai_citeseer:author name="David Karger"/>
        <oai_citeseer:author name="M. Frans Kaashoek"/>
        <oai_citeseer:author name="Hari Balakrishnan"/>
        <oai_citeseer:pubyear>2001</oai_citeseer:pubyear>
        <dc:source>ACM SIGCOMM Conference</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:104</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:17</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:89</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Term-Weighting Approaches in Automatic Text Retrieval</dc:title>
        <oai_citeseer:author name="Gerard Salton">
          <affiliation>Cornell University</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Christopher Buckley">
          <affiliation>Cornell University</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>1988</oai_citeseer:pubyear>
        <dc:source>Information Processing &amp; Management</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:112</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:107</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:90</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Concurrency Control in Distributed Database Systems</dc:title>
        <oai_citeseer:author name="Philip A. Bernstein"/>
        <oai_citeseer:author name="Nathan Goodman"/>
        <oai_citeseer:pubyear>1981</oai_citeseer:pubyear>
        <dc:source>ACM Computing Surveys</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:45</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:6</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:36</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:81</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:91</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Latent Dirichlet Allocation</dc:title>
        <oai_citeseer:author name="David M. Blei"/>
        <oai_citeseer:author name="Andrew Y. Ng"/>
        <oai_citeseer:author name="Michael I. Jordan"/>
        <oai_citeseer:pubyear>2003</oai_citeseer:pubyear>
        <dc:source>Journal of Machine Learning Research</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:80</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:9</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:92</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Paxos Made Live: An Engineering Perspective</dc:title>
        <oai_citeseer:author name="Tushar Deepak Chandra"/>
        <oai_citeseer:author name="Robert Griesemer"/>
        <oai_citeseer:author name="Joshua Redstone"/>
        <oai_citeseer:pubyear>2007</oai_citeseer:pubyear>
        <dc:source>ACM Symposium on Principles of Distributed Computing</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:40</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:27</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:95</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:93</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:18</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:93</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Bigtable: A Distributed Storage System for Structured Data</dc:title>
        <oai_citeseer:author name="Fay Chang">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Jeffrey Dean">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Sanjay Ghemawat">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Wilson C. Hsieh">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Deborah A. Wallach">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Mike Burrows">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Tushar Chandra">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Andrew Fikes">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Robert E. Gruber">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>2006</oai_citeseer:pubyear>
        <dc:source>Symposium on Operating Systems Design and Implementation</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:95</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:34</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:27</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:11</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:120</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:40</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:88</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:17</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:53</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:38</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:7</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:78</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:94</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>A Fast File System for UNIX</dc:title>
        <oai_citeseer:author name="Marshall Kirk McKusick">
          <affiliation>University of California, Berkeley</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="William N. Joy">
          <affiliation>University of California, Berkeley</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Samuel J. Leffler">
          <affiliation>University of California, Berkeley</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Robert S. Fabry">
          <affiliation>University of California, Berkeley</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>1984</oai_citeseer:pubyear>
        <dc:source>ACM Transactions on Computer Systems</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:39</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:95</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>The Google File System</dc:title>
        <oai_citeseer:author name="Sanjay Ghemawat">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Howard Gobioff">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Shun-Tak Leung">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>2003</oai_citeseer:pubyear>
        <dc:source>ACM Symposium on Operating Systems Principles</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:103</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:109</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:96</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Guarded Commands, Nondeterminacy and Formal Derivation of Programs</dc:title>
        <oai_citeseer:author name="Edsger W. Dijkstra"/>
        <oai_citeseer:pubyear>1975</oai_citeseer:pubyear>
        <dc:source>Communications of the ACM</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:77</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:97</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>The Design and Implementation of INGRES</dc:title>
        <oai_citeseer:author name="Michael Stonebraker">
          <affiliation>University of California, Berkeley</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Eugene Wong">
          <affiliation>University of California, Berkeley</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Peter Kreps">
          <affiliation>University of California, Berkeley</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Gerald Held">
          <affiliation>University of California, Berkeley</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>1976</oai_citeseer:pubyear>
        <dc:source>ACM Transactions on Database Systems</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:14</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:39</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:98</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Authoritative Sources in a Hyperlinked Environment</dc:title>
        <oai_citeseer:author name="Jon M. Kleinberg"/>
        <oai_citeseer:pubyear>1998</oai_citeseer:pubyear>
        <dc:source>ACM-SIAM Symposium on Discrete Algorithms</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:84</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:9</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:99</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Gradient-Based Learning Applied to Document Recognition</dc:title>
        <oai_citeseer:author name="Yann LeCun"/>
        <oai_citeseer:author name="Leon Bottou"/>
        <oai_citeseer:author name="Yoshua Bengio"/>
        <oai_citeseer:author name="Patrick Haffner"/>
        <oai_citeseer:pubyear>1998</oai_citeseer:pubyear>
        <dc:source>Proceedings of the IEEE</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:46</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:58</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:100</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Probabilistic Encryption</dc:title>
        <oai_citeseer:author name="Shafi Goldwasser">
          <affiliation>Massachusetts Institute of Technology</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Silvio Micali">
          <affiliation>Massachusetts Institute of Technology</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>1984</oai_citeseer:pubyear>
        <dc:source>Journal of Computer and System Sciences</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:26</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:64</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:101</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Calvin: Fast Distributed Transactions for Partitioned Database Systems</dc:title>
        <oai_citeseer:author name="Alexander Thomson"/>
        <oai_citeseer:author name="Thaddeus Diamond"/>
        <oai_citeseer:author name="Shu-Chun Weng"/>
        <oai_citeseer:author name="Kun Ren"/>
        <oai_citeseer:author name="Philip Shao"/>
        <oai_citeseer:author name="Daniel J. Abadi"/>
        <oai_citeseer:pubyear>2012</oai_citeseer:pubyear>
        <dc:source>ACM SIGMOD International Conference on Management of Data</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:25</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:93</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:40</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:114</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:102</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>How to Make Ad-Hoc Polymorphism Less Ad Hoc</dc:title>
        <oai_citeseer:author name="Philip Wadler"/>
        <oai_citeseer:author name="Stephen Blott"/>
        <oai_citeseer:pubyear>1989</oai_citeseer:pubyear>
        <dc:source>ACM Symposium on Principles of Programming Languages</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:79</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:110</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:128</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:103</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Scale and Performance in a Distributed File System</dc:title>
        <oai_citeseer:author name="John H. Howard">
          <affiliation>Carnegie Mellon University</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Michael L. Kazar">
          <affiliation>Carnegie Mellon University</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Sherri G. Menees">
          <affiliation>Carnegie Mellon University</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="David A. Nichols">
          <affiliation>Carnegie Mellon University</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Mahadev Satyanarayanan">
          <affiliation>Carnegie Mellon University</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Robert N. Sidebotham">
          <affiliation>Carnegie Mellon University</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Michael J. West">
          <affiliation>Carnegie Mellon University</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>1988</oai_citeseer:pubyear>
        <dc:source>ACM Transactions on Computer Systems</dc:source>
        <dc:language>en</dc:language>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:104</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Consistent Hashing and Random Trees: Distributed Caching Protocols for Relieving Hot Spots on the World Wide Web</dc:title>
        <oai_citeseer:author name="David Karger"/>
        <oai_citeseer:author name="Eric Lehman"/>
        <oai_citeseer:author name="Tom Leighton"/>
        <oai_citeseer:author name="Rina Panigrahy"/>
        <oai_citeseer:author name="Matthew Levine"/>
        <oai_citeseer:author name="Daniel Lewin"/>
        <oai_citeseer:pubyear>1997</oai_citeseer:pubyear>
        <dc:source>ACM Symposium on Theory of Computing</dc:source>
        <dc:language>en</dc:language>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:105</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Generalized Search Trees for Database Systems</dc:title>
        <oai_citeseer:author name="Joseph M. Hellerstein"/>
        <oai_citeseer:author name="Jeffrey F. Naughton"/>
        <oai_citeseer:author name="Avi Pfeffer"/>
        <oai_citeseer:pubyear>1995</oai_citeseer:pubyear>
        <dc:source>International Conference on Very Large Data Bases</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:8</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:75</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:38</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:130</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:106</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Deep Learning</dc:title>
        <oai_citeseer:author name="Yann LeCun"/>
        <oai_citeseer:author name="Yoshua Bengio"/>
        <oai_citeseer:author name="Geoffrey Hinton"/>
        <oai_citeseer:pubyear>2015</oai_citeseer:pubyear>
        <dc:source>Nature</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:76</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:99</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:70</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:54</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:107</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Relevance Weighting of Search Terms</dc:title>
        <oai_citeseer:author name="Stephen Robertson"/>
        <oai_citeseer:author name="Karen Sparck Jones"/>
        <oai_citeseer:pubyear>1976</oai_citeseer:pubyear>
        <dc:source>Journal of the American Society for Information Science</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:112</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:108</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>The Working Set Model for Program Behavior</dc:title>
        <oai_citeseer:author name="Peter J. Denning"/>
        <oai_citeseer:pubyear>1968</oai_citeseer:pubyear>
        <dc:source>Communications of the ACM</dc:source>
        <dc:language>en</dc:language>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:109</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>A Case for Redundant Arrays of Inexpensive Disks (RAID)</dc:title>
        <oai_citeseer:author name="David A. Patterson">
          <affiliation>University of California, Berkeley</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Garth Gibson">
          <affiliation>University of California, Berkeley</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Randy H. Katz">
          <affiliation>University of California, Berkeley</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>1988</oai_citeseer:pubyear>
        <dc:source>ACM SIGMOD International Conference on Management of Data</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:33</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:110</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Principal Type-Schemes for Functional Programs</dc:title>
        <oai_citeseer:author name="Luis Damas">
          <affiliation>University of Edinburgh</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Robin Milner">
          <affiliation>University of Edinburgh</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>1982</oai_citeseer:pubyear>
        <dc:source>ACM Symposium on Principles of Programming Languages</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:79</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:19</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:111</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Assigning Meanings to Programs</dc:title>
        <oai_citeseer:author name="Robert W. Floyd"/>
        <oai_citeseer:pubyear>1967</oai_citeseer:pubyear>
        <dc:source>Proceedings of Symposia in Applied Mathematics</dc:source>
        <dc:language>en</dc:language>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:112</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>A Statistical Interpretation of Term Specificity and its Application in Retrieval</dc:title>
        <oai_citeseer:author name="Karen Sparck Jones">
          <affiliation>University of Cambridge</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>1972</oai_citeseer:pubyear>
        <dc:source>Journal of Documentation</dc:source>
        <dc:language>en</dc:language>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:113</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Some Optimal Inapproximability Results</dc:title>
        <oai_citeseer:author name="Johan Hastad"/>
        <oai_citeseer:pubyear>2001</oai_citeseer:pubyear>
        <dc:source>Journal of the ACM</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:28</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:74</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:23</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:114</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>ZooKeeper: Wait-Free Coordination for Internet-Scale Systems</dc:title>
        <oai_citeseer:author name="Patrick Hunt"/>
        <oai_citeseer:author name="Mahadev Konar"/>
        <oai_citeseer:author name="Flavio P. Junqueira"/>
        <oai_citeseer:author name="Benjamin Reed"/>
        <oai_citeseer:pubyear>2010</oai_citeseer:pubyear>
        <dc:source>USENIX Annual Technical Conference</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:27</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:40</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:5</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:25</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:18</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:115</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Recursive Functions of Symbolic Expressions and Their Computation by Machine, Part I</dc:title>
        <oai_citeseer:author name="John McCarthy">
          <affiliation>Massachusetts Institute of Technology</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>1960</oai_citeseer:pubyear>
        <dc:source>Communications of the ACM</dc:source>
        <dc:language>en</dc:language>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:116</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Impossibility of Distributed Consensus with One Faulty Process</dc:title>
        <oai_citeseer:author name="Michael J. Fischer"/>
        <oai_citeseer:author name="Nancy A. Lynch"/>
        <oai_citeseer:author name="Michael S. Paterson"/>
        <oai_citeseer:pubyear>1985</oai_citeseer:pubyear>
        <dc:source>Journal of the ACM</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:35</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:83</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:117</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>A Calculus of Mobile Processes, II</dc:title>
        <oai_citeseer:author name="Robin Milner"/>
        <oai_citeseer:author name="Joachim Parrow"/>
        <oai_citeseer:author name="David Walker"/>
        <oai_citeseer:pubyear>1992</oai_citeseer:pubyear>
        <dc:source>Information and Computation</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:4</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:118</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>An Axiomatic Proof Technique for Parallel Programs I</dc:title>
        <oai_citeseer:author name="Susan Owicki"/>
        <oai_citeseer:author name="David Gries"/>
        <oai_citeseer:pubyear>1976</oai_citeseer:pubyear>
        <dc:source>Acta Informatica</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:77</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:119</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Text Categorization with Support Vector Machines: Learning with Many Relevant Features</dc:title>
        <oai_citeseer:author name="Thorsten Joachims"/>
        <oai_citeseer:pubyear>1998</oai_citeseer:pubyear>
        <dc:source>European Conference on Machine Learning</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:29</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:89</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:120</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>The Log-Structured Merge-Tree (LSM-Tree)</dc:title>
        <oai_citeseer:author name="Patrick O'Neil"/>
        <oai_citeseer:author name="Edward Cheng"/>
        <oai_citeseer:author name="Dieter Gawlick"/>
        <oai_citeseer:author name="Elizabeth O'Neil"/>
        <oai_citeseer:pubyear>1996</oai_citeseer:pubyear>
        <dc:source>Acta Informatica</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:66</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:38</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:121</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Practical Byzantine Fault Tolerance</dc:title>
        <oai_citeseer:author name="Miguel Castro">
          <affiliation>Massachusetts Institute of Technology</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Barbara Liskov">
          <affiliation>Massachusetts Institute of Technology</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>1999</oai_citeseer:pubyear>
        <dc:source>Symposium on Operating Systems Design and Implementation</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:83</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:116</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:24</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:18</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:6</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:64</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:5</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:103</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:122</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>The Anatomy of a Large-Scale Hypertextual Web Search Engine</dc:title>
        <oai_citeseer:author name="Sergey Brin">
          <affiliation>Stanford University</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Lawrence Page">
          <affiliation>Stanford University</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>1998</oai_citeseer:pubyear>
        <dc:source>Computer Networks and ISDN Systems</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:98</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:123</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>The Design of POSTGRES</dc:title>
        <oai_citeseer:author name="Michael Stonebraker">
          <affiliation>University of California, Berkeley</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Lawrence A. Rowe">
          <affiliation>University of California, Berkeley</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>1986</oai_citeseer:pubyear>
        <dc:source>ACM SIGMOD International Conference on Management of Data</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:97</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:14</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:55</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:124</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>The Mechanical Evaluation of Expressions</dc:title>
        <oai_citeseer:author name="Peter J. Landin"/>
        <oai_citeseer:pubyear>1964</oai_citeseer:pubyear>
        <dc:source>The Computer Journal</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:115</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:125</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Query Evaluation Techniques for Large Databases</dc:title>
        <oai_citeseer:author name="Goetz Graefe"/>
        <oai_citeseer:pubyear>1993</oai_citeseer:pubyear>
        <dc:source>ACM Computing Surveys</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:55</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:31</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:7</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:10</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:38</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:37</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:97</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:11</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:8</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:61</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:126</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>TensorFlow: A System for Large-Scale Machine Learning</dc:title>
        <oai_citeseer:author name="Martin Abadi">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Paul Barham">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Jianmin Chen">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Zhifeng Chen">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Andy Davis">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Jeffrey Dean">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Matthieu Devin">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Sanjay Ghemawat">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Geoffrey Irving">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Michael Isard">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Manjunath Kudlur">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Josh Levenberg">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Rajat Monga">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Sherry Moore">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Derek Murray">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Benoit Steiner">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Paul Tucker">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Vijay Vasudevan">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Pete Warden">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Martin Wicke">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Yuan Yu">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:author name="Xiaoqiang Zheng">
          <affiliation>Google</affiliation>
        </oai_citeseer:author>
        <oai_citeseer:pubyear>2016</oai_citeseer:pubyear>
        <dc:source>Symposium on Operating Systems Design and Implementation</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:34</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:68</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:70</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:54</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:27</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:114</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:127</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>A Neural Probabilistic Language Model</dc:title>
        <oai_citeseer:author name="Yoshua Bengio"/>
        <oai_citeseer:author name="Rejean Ducharme"/>
        <oai_citeseer:author name="Pascal Vincent"/>
        <oai_citeseer:author name="Christian Jauvin"/>
        <oai_citeseer:pubyear>2003</oai_citeseer:pubyear>
        <dc:source>Journal of Machine Learning Research</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:9</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:128</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>On Understanding Types, Data Abstraction, and Polymorphism</dc:title>
        <oai_citeseer:author name="Luca Cardelli"/>
        <oai_citeseer:author name="Peter Wegner"/>
        <oai_citeseer:pubyear>1985</oai_citeseer:pubyear>
        <dc:source>ACM Computing Surveys</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:79</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:110</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:12</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:129</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Maximum Likelihood from Incomplete Data via the EM Algorithm</dc:title>
        <oai_citeseer:author name="Arthur P. Dempster"/>
        <oai_citeseer:author name="Nan M. Laird"/>
        <oai_citeseer:author name="Donald B. Rubin"/>
        <oai_citeseer:pubyear>1977</oai_citeseer:pubyear>
        <dc:source>Journal of the Royal Statistical Society, Series B</dc:source>
        <dc:language>en</dc:language>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:citations.example:130</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <oai_citeseer:oai_citeseer xmlns:oai_citeseer="http://copper.ist.psu.edu/oai/oai_citeseer/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <dc:title>Efficient Locking for Concurrent Operations on B-Trees</dc:title>
        <oai_citeseer:author name="Philip L. Lehman"/>
        <oai_citeseer:author name="S. Bing Yao"/>
        <oai_citeseer:pubyear>1981</oai_citeseer:pubyear>
        <dc:source>ACM Transactions on Database Systems</dc:source>
        <dc:language>en</dc:language>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:10</oai_citeseer:uri>
        </oai_citeseer:relation>
        <oai_citeseer:relation type="References">
          <oai_citeseer:uri>oai:citations.example:37</oai_citeseer:uri>
        </oai_citeseer:relation>
      </oai_citeseer:oai_citeseer>
    </metadata>
  </record>
</ListRecords>
</OAI-PMH>
