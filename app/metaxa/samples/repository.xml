<?xml version="1.0" encoding="UTF-8"?>
<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">
<responseDate>2024-02-01T12:00:00Z</responseDate>
<request verb="ListRecords" metadataPrefix="qdc">https://repository.example/oai</request>
<ListRecords>
  <record>
    <header>
      <identifier>oai:repository.example:101</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Über formal unentscheidbare Sätze der Principia Mathematica und verwandter Systeme I</dc:title>
        <dc:creator>Gödel, Kurt</dc:creator>
        <dc:subject>Algorithms and complexity</dc:subject>
        <dcterms:issued>1931</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Monatshefte für Mathematik und Physik, vol. 38, pp. 173-198</dc:source>
        <dc:language>de</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:102</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>An unsolvable problem of elementary number theory</dc:title>
        <dc:creator>Church, Alonzo</dc:creator>
        <dc:subject>Algorithms and complexity</dc:subject>
        <dcterms:issued>1936</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>American Journal of Mathematics, vol. 58, no. 2, pp. 345-363</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>oai:repository.example:101</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:103</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>On computable numbers, with an application to the Entscheidungsproblem</dc:title>
        <dc:creator>Turing, Alan M.</dc:creator>
        <dc:subject>Algorithms and complexity</dc:subject>
        <dcterms:issued>1936</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Proceedings of the London Mathematical Society, vol. 42, pp. 230-265</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>oai:repository.example:101</dcterms:references>
        <dcterms:references>oai:repository.example:102</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:104</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>A mathematical theory of communication</dc:title>
        <dc:creator>Shannon, Claude E.</dc:creator>
        <dc:subject>Algorithms and complexity</dc:subject>
        <dcterms:issued>1948</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Bell System Technical Journal, vol. 27, no. 3, pp. 379-423</dc:source>
        <dc:identifier>https://doi.org/10.1002/j.1538-7305.1948.tb01338.x</dc:identifier>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:105</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Communication theory of secrecy systems</dc:title>
        <dc:creator>Shannon, Claude E.</dc:creator>
        <dc:subject>Cryptography and security</dc:subject>
        <dcterms:issued>1949</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Bell System Technical Journal, vol. 28, no. 4, pp. 656-715</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1002/j.1538-7305.1948.tb01338.x</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:106</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>A method for the construction of minimum-redundancy codes</dc:title>
        <dc:creator>Huffman, David A.</dc:creator>
        <dc:subject>Algorithms and complexity</dc:subject>
        <dcterms:issued>1952</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Proceedings of the IRE, vol. 40, no. 9, pp. 1098-1101</dc:source>
        <dc:identifier>https://doi.org/10.1109/JRPROC.1952.273898</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1002/j.1538-7305.1948.tb01338.x</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:107</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Bibliographic coupling between scientific papers</dc:title>
        <dc:creator>Kessler, M. M.</dc:creator>
        <dc:subject>Information retrieval</dc:subject>
        <dcterms:issued>1963</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>American Documentation, vol. 14, no. 1, pp. 10-25</dc:source>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:108</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>A study of replacement algorithms for a virtual-storage computer</dc:title>
        <dc:creator>Bélády, László A.</dc:creator>
        <dc:subject>Operating systems</dc:subject>
        <dcterms:issued>1966</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>IBM Systems Journal, vol. 5, no. 2, pp. 78-101</dc:source>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:109</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Programming semantics for multiprogrammed computations</dc:title>
        <dc:creator>Dennis, Jack B.</dc:creator>
        <dc:creator>Van Horn, Earl C.</dc:creator>
        <dc:subject>Operating systems</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1966</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Communications of the ACM, vol. 9, no. 3, pp. 143-155</dc:source>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:110</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>The working set model for program behavior</dc:title>
        <dc:creator>Denning, Peter J.</dc:creator>
        <dc:subject>Operating systems</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1968</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Communications of the ACM, vol. 11, no. 5, pp. 323-333</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>oai:repository.example:108</dcterms:references>
        <dcterms:references>oai:repository.example:109</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:111</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Space/time trade-offs in hash coding with allowable errors</dc:title>
        <dc:creator>Bloom, Burton H.</dc:creator>
        <dc:subject>Indexing</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1970</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Communications of the ACM, vol. 13, no. 7, pp. 422-426</dc:source>
        <dc:identifier>https://doi.org/10.1145/362686.362692</dc:identifier>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:112</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>A relational model of data for large shared data banks</dc:title>
        <dc:creator>Codd, Edgar F.</dc:creator>
        <dc:subject>Relational databases</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1970</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Communications of the ACM, vol. 13, no. 6, pp. 377-387</dc:source>
        <dc:identifier>https://doi.org/10.1145/362384.362685</dc:identifier>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:113</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>The nucleus of a multiprogramming system</dc:title>
        <dc:creator>Brinch Hansen, Per</dc:creator>
        <dc:subject>Operating systems</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1970</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Communications of the ACM, vol. 13, no. 4</dc:source>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:114</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>The complexity of theorem-proving procedures</dc:title>
        <dc:creator>Cook, Stephen A.</dc:creator>
        <dc:subject>Algorithms and complexity</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1971</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>ACM Symposium on Theory of Computing, pp. 151-158</dc:source>
        <dc:identifier>https://doi.org/10.1145/800157.805047</dc:identifier>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:115</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Organization and maintenance of large ordered indexes</dc:title>
        <dc:creator>Bayer, Rudolf</dc:creator>
        <dc:creator>McCreight, Edward M.</dc:creator>
        <dc:subject>Indexing</dc:subject>
        <dc:publisher>Springer</dc:publisher>
        <dcterms:issued>1972</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Acta Informatica, vol. 1, no. 3, pp. 173-189</dc:source>
        <dc:identifier>https://doi.org/10.1007/BF00288683</dc:identifier>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:116</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Citation analysis as a tool in journal evaluation</dc:title>
        <dc:creator>Garfield, Eugene</dc:creator>
        <dc:subject>Information retrieval</dc:subject>
        <dcterms:issued>1972</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Science, vol. 178, no. 4060, pp. 471-479</dc:source>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:117</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>A statistical interpretation of term specificity and its application in retrieval</dc:title>
        <dc:creator>Spärck Jones, Karen</dc:creator>
        <dc:subject>Information retrieval</dc:subject>
        <dcterms:issued>1972</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Journal of Documentation, vol. 28, no. 1, pp. 11-21</dc:source>
        <dc:identifier>https://doi.org/10.1108/eb026526</dc:identifier>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:118</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Co-citation in the scientific literature: A new measure of the relationship between two documents</dc:title>
        <dc:creator>Small, Henry</dc:creator>
        <dc:subject>Information retrieval</dc:subject>
        <dcterms:issued>1973</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Journal of the American Society for Information Science, vol. 24, no. 4, pp. 265-269</dc:source>
        <dc:identifier>https://doi.org/10.1002/asi.4630240406</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>oai:repository.example:107</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:119</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>The UNIX time-sharing system</dc:title>
        <dc:creator>Ritchie, Dennis M.</dc:creator>
        <dc:creator>Thompson, Ken</dc:creator>
        <dc:subject>Operating systems</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1974</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Communications of the ACM, vol. 17, no. 7, pp. 365-375</dc:source>
        <dc:identifier>https://doi.org/10.1145/361011.361061</dc:identifier>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:120</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>A vector space model for automatic indexing</dc:title>
        <dc:creator>Salton, Gerard</dc:creator>
        <dc:creator>Wong, Anita</dc:creator>
        <dc:creator>Yang, Chung-Shu</dc:creator>
        <dc:subject>Information retrieval</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1975</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Communications of the ACM, vol. 18, no. 11, pp. 613-620</dc:source>
        <dc:identifier>https://doi.org/10.1145/361219.361220</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1108/eb026526</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:121</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>The protection of information in computer systems</dc:title>
        <dc:creator>Saltzer, Jerome H.</dc:creator>
        <dc:creator>Schroeder, Michael D.</dc:creator>
        <dc:subject>Operating systems</dc:subject>
        <dc:publisher>IEEE</dc:publisher>
        <dcterms:issued>1975</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Proceedings of the IEEE, vol. 63, no. 9, pp. 1278-1308</dc:source>
        <dc:identifier>https://doi.org/10.1109/PROC.1975.9939</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>oai:repository.example:109</dcterms:references>
        <dcterms:references>doi:10.1145/361011.361061</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:122</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Efficiency of a good but not linear set union algorithm</dc:title>
        <dc:creator>Tarjan, Robert E.</dc:creator>
        <dc:subject>Algorithms and complexity</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1975</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Journal of the ACM, vol. 22, no. 2, pp. 215-225</dc:source>
        <dc:identifier>https://doi.org/10.1145/321879.321884</dc:identifier>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:123</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>New directions in cryptography</dc:title>
        <dc:creator>Diffie, Whitfield</dc:creator>
        <dc:creator>Hellman, Martin E.</dc:creator>
        <dc:subject>Cryptography and security</dc:subject>
        <dc:publisher>IEEE</dc:publisher>
        <dcterms:issued>1976</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>IEEE Transactions on Information Theory, vol. 22, no. 6, pp. 644-654</dc:source>
        <dc:identifier>https://doi.org/10.1109/TIT.1976.1055638</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>oai:repository.example:105</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:124</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>The notions of consistency and predicate locks in a database system</dc:title>
        <dc:creator>Eswaran, Kapali P.</dc:creator>
        <dc:creator>Gray, Jim</dc:creator>
        <dc:creator>Lorie, Raymond A.</dc:creator>
        <dc:creator>Traiger, Irving L.</dc:creator>
        <dc:subject>Transaction processing</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1976</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Communications of the ACM, vol. 19, no. 11, pp. 624-633</dc:source>
        <dc:identifier>https://doi.org/10.1145/360363.360369</dc:identifier>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:125</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>System R: Relational approach to database management</dc:title>
        <dc:creator>Astrahan, Morton M.</dc:creator>
        <dc:creator>Blasgen, Mike W.</dc:creator>
        <dc:creator>Chamberlin, Donald D.</dc:creator>
        <dc:creator>Eswaran, Kapali P.</dc:creator>
        <dc:creator>Gray, Jim</dc:creator>
        <dc:creator>Griffiths, Patricia P.</dc:creator>
        <dc:creator>King, W. Frank</dc:creator>
        <dc:creator>Lorie, Raymond A.</dc:creator>
        <dc:creator>McJones, Paul R.</dc:creator>
        <dc:creator>Mehl, James W.</dc:creator>
        <dc:creator>Putzolu, Gianfranco R.</dc:creator>
        <dc:creator>Traiger, Irving L.</dc:creator>
        <dc:creator>Wade, Bradford W.</dc:creator>
        <dc:creator>Watson, Vera</dc:creator>
        <dc:subject>Relational databases</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1976</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>ACM Transactions on Database Systems, vol. 1, no. 2, pp. 97-137</dc:source>
        <dc:identifier>https://doi.org/10.1145/320455.320457</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1007/BF00288683</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:126</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Time, clocks, and the ordering of events in a distributed system</dc:title>
        <dc:creator>Lamport, Leslie</dc:creator>
        <dc:subject>Distributed computing</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1978</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Communications of the ACM, vol. 21, no. 7, pp. 558-565</dc:source>
        <dc:identifier>https://doi.org/10.1145/359545.359563</dc:identifier>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:127</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Counting large numbers of events in small registers</dc:title>
        <dc:creator>Morris, Robert</dc:creator>
        <dc:subject>Algorithms and complexity</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1978</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Communications of the ACM, vol. 21, no. 10, pp. 840-842</dc:source>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:128</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Using encryption for authentication in large networks of computers</dc:title>
        <dc:creator>Needham, Roger M.</dc:creator>
        <dc:creator>Schroeder, Michael D.</dc:creator>
        <dc:subject>Cryptography and security</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1978</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Communications of the ACM, vol. 21, no. 12, pp. 993-999</dc:source>
        <dc:identifier>https://doi.org/10.1145/359657.359659</dc:identifier>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:129</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>A method for obtaining digital signatures and public-key cryptosystems</dc:title>
        <dc:creator>Rivest, Ronald L.</dc:creator>
        <dc:creator>Shamir, Adi</dc:creator>
        <dc:creator>Adleman, Leonard</dc:creator>
        <dc:subject>Cryptography and security</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1978</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Communications of the ACM, vol. 21, no. 2, pp. 120-126</dc:source>
        <dc:identifier>https://doi.org/10.1145/359340.359342</dc:identifier>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:130</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>The ubiquitous B-tree</dc:title>
        <dc:creator>Comer, Douglas</dc:creator>
        <dc:subject>Indexing</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1979</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>ACM Computing Surveys, vol. 11, no. 2, pp. 121-137</dc:source>
        <dc:identifier>https://doi.org/10.1145/356770.356776</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1007/BF00288683</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:131</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Weighted voting for replicated data</dc:title>
        <dc:creator>Gifford, David K.</dc:creator>
        <dc:subject>Distributed computing</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1979</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>ACM Symposium on Operating Systems Principles, pp. 150-162</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1145/360363.360369</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:132</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>How to make a multiprocessor computer that correctly executes multiprocess programs</dc:title>
        <dc:creator>Lamport, Leslie</dc:creator>
        <dc:subject>Distributed computing</dc:subject>
        <dc:publisher>IEEE</dc:publisher>
        <dcterms:issued>1979</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>IEEE Transactions on Computers, vol. C-28, no. 9, pp. 690-691</dc:source>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:133</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>A fast algorithm for finding dominators in a flowgraph</dc:title>
        <dc:creator>Lengauer, Thomas</dc:creator>
        <dc:creator>Tarjan, Robert E.</dc:creator>
        <dc:subject>Algorithms and complexity</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1979</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>ACM Transactions on Programming Languages and Systems, vol. 1, no. 1, pp. 121-141</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1145/321879.321884</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:134</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Password security: A case history</dc:title>
        <dc:creator>Morris, Robert</dc:creator>
        <dc:creator>Thompson, Ken</dc:creator>
        <dc:subject>Cryptography and security</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1979</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Communications of the ACM, vol. 22, no. 11, pp. 594-597</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1145/361011.361061</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:135</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>The serializability of concurrent database updates</dc:title>
        <dc:creator>Papadimitriou, Christos H.</dc:creator>
        <dc:subject>Transaction processing</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1979</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Journal of the ACM, vol. 26, no. 4, pp. 631-653</dc:source>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:136</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Access path selection in a relational database management system</dc:title>
        <dc:creator>Selinger, Patricia G.</dc:creator>
        <dc:creator>Astrahan, Morton M.</dc:creator>
        <dc:creator>Chamberlin, Donald D.</dc:creator>
        <dc:creator>Lorie, Raymond A.</dc:creator>
        <dc:creator>Price, Thomas G.</dc:creator>
        <dc:subject>Relational databases</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1979</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>ACM SIGMOD International Conference on Management of Data, pp. 23-34</dc:source>
        <dc:identifier>https://doi.org/10.1145/582095.582099</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1145/362384.362685</dcterms:references>
        <dcterms:references>doi:10.1145/320455.320457</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:137</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>How to share a secret</dc:title>
        <dc:creator>Shamir, Adi</dc:creator>
        <dc:subject>Cryptography and security</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1979</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Communications of the ACM, vol. 22, no. 11, pp. 612-613</dc:source>
        <dc:identifier>https://doi.org/10.1145/359168.359176</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1145/359340.359342</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:138</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Reaching agreement in the presence of faults</dc:title>
        <dc:creator>Pease, Marshall</dc:creator>
        <dc:creator>Shostak, Robert</dc:creator>
        <dc:creator>Lamport, Leslie</dc:creator>
        <dc:subject>Distributed computing</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1980</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Journal of the ACM, vol. 27, no. 2, pp. 228-234</dc:source>
        <dc:identifier>https://doi.org/10.1145/322186.322188</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1145/359340.359342</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:139</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Untraceable electronic mail, return addresses, and digital pseudonyms</dc:title>
        <dc:creator>Chaum, David</dc:creator>
        <dc:subject>Cryptography and security</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1981</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Communications of the ACM, vol. 24, no. 2, pp. 84-90</dc:source>
        <dc:identifier>https://doi.org/10.1145/358549.358563</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1109/TIT.1976.1055638</dcterms:references>
        <dcterms:references>doi:10.1145/359340.359342</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:140</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>On optimistic methods for concurrency control</dc:title>
        <dc:creator>Kung, H. T.</dc:creator>
        <dc:creator>Robinson, John T.</dc:creator>
        <dc:subject>Transaction processing</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1981</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>ACM Transactions on Database Systems, vol. 6, no. 2, pp. 213-226</dc:source>
        <dc:identifier>https://doi.org/10.1145/319566.319567</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>oai:repository.example:135</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:141</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Operating system support for database management</dc:title>
        <dc:creator>Stonebraker, Michael</dc:creator>
        <dc:subject>Relational databases</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1981</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Communications of the ACM, vol. 24, no. 7, pp. 412-418</dc:source>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:142</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>The Byzantine generals problem</dc:title>
        <dc:creator>Lamport, Leslie</dc:creator>
        <dc:creator>Shostak, Robert</dc:creator>
        <dc:creator>Pease, Marshall</dc:creator>
        <dc:subject>Distributed computing</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1982</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>ACM Transactions on Programming Languages and Systems, vol. 4, no. 3, pp. 382-401</dc:source>
        <dc:identifier>https://doi.org/10.1145/357172.357176</dc:identifier>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:143</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Cache memories</dc:title>
        <dc:creator>Smith, Alan Jay</dc:creator>
        <dc:subject>Operating systems</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1982</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>ACM Computing Surveys, vol. 14, no. 3, pp. 473-530</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>oai:repository.example:108</dcterms:references>
        <dcterms:references>oai:repository.example:110</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:144</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>On the security of public key protocols</dc:title>
        <dc:creator>Dolev, Danny</dc:creator>
        <dc:creator>Yao, Andrew C.</dc:creator>
        <dc:subject>Cryptography and security</dc:subject>
        <dc:publisher>IEEE</dc:publisher>
        <dcterms:issued>1983</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>IEEE Transactions on Information Theory, vol. 29, no. 2, pp. 198-208</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1109/TIT.1976.1055638</dcterms:references>
        <dcterms:references>doi:10.1145/359657.359659</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:145</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Principles of transaction-oriented database recovery</dc:title>
        <dc:creator>Härder, Theo</dc:creator>
        <dc:creator>Reuter, Andreas</dc:creator>
        <dc:subject>Transaction processing</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1983</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>ACM Computing Surveys, vol. 15, no. 4, pp. 287-317</dc:source>
        <dc:identifier>https://doi.org/10.1145/289.291</dc:identifier>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:146</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Hints for computer system design</dc:title>
        <dc:creator>Lampson, Butler W.</dc:creator>
        <dc:subject>Operating systems</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1983</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>ACM Symposium on Operating Systems Principles, pp. 33-48</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1145/361011.361061</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:147</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>End-to-end arguments in system design</dc:title>
        <dc:creator>Saltzer, Jerome H.</dc:creator>
        <dc:creator>Reed, David P.</dc:creator>
        <dc:creator>Clark, David D.</dc:creator>
        <dc:subject>Computer networks</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1984</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>ACM Transactions on Computer Systems, vol. 2, no. 4, pp. 277-288</dc:source>
        <dc:identifier>https://doi.org/10.1145/357401.357402</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1109/TIT.1976.1055638</dcterms:references>
        <dcterms:references>doi:10.1145/359657.359659</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:148</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Probabilistic encryption</dc:title>
        <dc:creator>Goldwasser, Shafi</dc:creator>
        <dc:creator>Micali, Silvio</dc:creator>
        <dc:subject>Cryptography and security</dc:subject>
        <dc:publisher>Academic Press</dc:publisher>
        <dcterms:issued>1984</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Journal of Computer and System Sciences, vol. 28, no. 2, pp. 270-299</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>oai:repository.example:105</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:149</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>A theory of the learnable</dc:title>
        <dc:creator>Valiant, Leslie G.</dc:creator>
        <dc:subject>Machine learning</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1984</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Communications of the ACM, vol. 27, no. 11, pp. 1134-1142</dc:source>
        <dc:identifier>https://doi.org/10.1145/1968.1972</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1145/800157.805047</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:150</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Impossibility of distributed consensus with one faulty process</dc:title>
        <dc:creator>Fischer, Michael J.</dc:creator>
        <dc:creator>Lynch, Nancy A.</dc:creator>
        <dc:creator>Paterson, Michael S.</dc:creator>
        <dc:subject>Distributed computing</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1985</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Journal of the ACM, vol. 32, no. 2, pp. 374-382</dc:source>
        <dc:identifier>https://doi.org/10.1145/3149.214121</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1145/322186.322188</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:151</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Probabilistic counting algorithms for data base applications</dc:title>
        <dc:creator>Flajolet, Philippe</dc:creator>
        <dc:creator>Martin, G. Nigel</dc:creator>
        <dc:subject>Algorithms and complexity</dc:subject>
        <dc:publisher>Academic Press</dc:publisher>
        <dcterms:issued>1985</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Journal of Computer and System Sciences, vol. 31, no. 2, pp. 182-209</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>oai:repository.example:127</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:152</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Amortized efficiency of list update and paging rules</dc:title>
        <dc:creator>Sleator, Daniel D.</dc:creator>
        <dc:creator>Tarjan, Robert E.</dc:creator>
        <dc:subject>Algorithms and complexity</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1985</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Communications of the ACM, vol. 28, no. 2, pp. 202-208</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>oai:repository.example:108</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:153</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Distributed snapshots: Determining global states of distributed systems</dc:title>
        <dc:creator>Chandy, K. Mani</dc:creator>
        <dc:creator>Lamport, Leslie</dc:creator>
        <dc:subject>Distributed computing</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1985</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>ACM Transactions on Computer Systems, vol. 3, no. 1, pp. 63-75</dc:source>
        <dc:identifier>https://doi.org/10.1145/214451.214456</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1145/359545.359563</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:154</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Self-adjusting binary search trees</dc:title>
        <dc:creator>Sleator, Daniel D.</dc:creator>
        <dc:creator>Tarjan, Robert E.</dc:creator>
        <dc:subject>Algorithms and complexity</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1985</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Journal of the ACM, vol. 32, no. 3, pp. 652-686</dc:source>
        <dc:identifier>https://doi.org/10.1145/3828.3835</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1007/BF00288683</dcterms:references>
        <dcterms:references>oai:repository.example:152</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:155</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>The design of POSTGRES</dc:title>
        <dc:creator>Stonebraker, Michael</dc:creator>
        <dc:creator>Rowe, Lawrence A.</dc:creator>
        <dc:subject>Relational databases</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1986</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>ACM SIGMOD International Conference on Management of Data, pp. 340-355</dc:source>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:156</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>A digital signature based on a conventional encryption function</dc:title>
        <dc:creator>Merkle, Ralph C.</dc:creator>
        <dc:subject>Cryptography and security</dc:subject>
        <dc:publisher>Springer</dc:publisher>
        <dcterms:issued>1987</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>Advances in Cryptology (CRYPTO), pp. 369-378</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1109/TIT.1976.1055638</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:157</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Scale and performance in a distributed file system</dc:title>
        <dc:creator>Howard, John H.</dc:creator>
        <dc:creator>Kazar, Michael L.</dc:creator>
        <dc:creator>Menees, Sherri G.</dc:creator>
        <dc:creator>Nichols, David A.</dc:creator>
        <dc:creator>Satyanarayanan, Mahadev</dc:creator>
        <dc:creator>Sidebotham, Robert N.</dc:creator>
        <dc:creator>West, Michael J.</dc:creator>
        <dc:subject>Operating systems</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1988</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>ACM Transactions on Computer Systems, vol. 6, no. 1, pp. 51-81</dc:source>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:158</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Consensus in the presence of partial synchrony</dc:title>
        <dc:creator>Dwork, Cynthia</dc:creator>
        <dc:creator>Lynch, Nancy A.</dc:creator>
        <dc:creator>Stockmeyer, Larry</dc:creator>
        <dc:subject>Distributed computing</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1988</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Journal of the ACM, vol. 35, no. 2, pp. 288-323</dc:source>
        <dc:identifier>https://doi.org/10.1145/42282.42283</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1145/357172.357176</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:159</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Congestion avoidance and control</dc:title>
        <dc:creator>Jacobson, Van</dc:creator>
        <dc:subject>Computer networks</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1988</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>ACM SIGCOMM Conference, pp. 314-329</dc:source>
        <dc:identifier>https://doi.org/10.1145/52324.52356</dc:identifier>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:160</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Viewstamped replication: A new primary copy method to support highly-available distributed systems</dc:title>
        <dc:creator>Oki, Brian M.</dc:creator>
        <dc:creator>Liskov, Barbara</dc:creator>
        <dc:subject>Distributed computing</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1988</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>ACM Symposium on Principles of Distributed Computing, pp. 8-17</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>oai:repository.example:131</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:161</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Analysis and simulation of a fair queueing algorithm</dc:title>
        <dc:creator>Demers, Alan J.</dc:creator>
        <dc:creator>Keshav, Srinivasan</dc:creator>
        <dc:creator>Shenker, Scott</dc:creator>
        <dc:subject>Computer networks</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1989</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>ACM SIGCOMM Conference, pp. 1-12</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1145/52324.52356</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:162</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>The knowledge complexity of interactive proof systems</dc:title>
        <dc:creator>Goldwasser, Shafi</dc:creator>
        <dc:creator>Micali, Silvio</dc:creator>
        <dc:creator>Rackoff, Charles</dc:creator>
        <dc:subject>Cryptography and security</dc:subject>
        <dcterms:issued>1989</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>SIAM Journal on Computing, vol. 18, no. 1, pp. 186-208</dc:source>
        <dc:identifier>https://doi.org/10.1137/0218012</dc:identifier>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:163</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>A logic of authentication</dc:title>
        <dc:creator>Burrows, Michael</dc:creator>
        <dc:creator>Abadi, Martín</dc:creator>
        <dc:creator>Needham, Roger M.</dc:creator>
        <dc:subject>Cryptography and security</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1990</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>ACM Transactions on Computer Systems, vol. 8, no. 1, pp. 18-36</dc:source>
        <dc:identifier>https://doi.org/10.1145/77648.77649</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1145/359657.359659</dcterms:references>
        <dcterms:references>oai:repository.example:144</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:164</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>The Gamma database machine project</dc:title>
        <dc:creator>DeWitt, David J.</dc:creator>
        <dc:creator>Ghandeharizadeh, Shahram</dc:creator>
        <dc:creator>Schneider, Donovan A.</dc:creator>
        <dc:creator>Bricker, Allan</dc:creator>
        <dc:creator>Hsiao, Hui-I</dc:creator>
        <dc:creator>Rasmussen, Rick</dc:creator>
        <dc:subject>Relational databases</dc:subject>
        <dc:publisher>IEEE</dc:publisher>
        <dcterms:issued>1990</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>IEEE Transactions on Knowledge and Data Engineering, vol. 2, no. 1, pp. 44-62</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1145/582095.582099</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:165</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Linearizability: A correctness condition for concurrent objects</dc:title>
        <dc:creator>Herlihy, Maurice</dc:creator>
        <dc:creator>Wing, Jeannette M.</dc:creator>
        <dc:subject>Distributed computing</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1990</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>ACM Transactions on Programming Languages and Systems, vol. 12, no. 3, pp. 463-492</dc:source>
        <dc:identifier>https://doi.org/10.1145/78969.78972</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>oai:repository.example:135</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:166</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>The strength of weak learnability</dc:title>
        <dc:creator>Schapire, Robert E.</dc:creator>
        <dc:subject>Machine learning</dc:subject>
        <dc:publisher>Kluwer Academic Publishers</dc:publisher>
        <dcterms:issued>1990</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Machine Learning, vol. 5, no. 2, pp. 197-227</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1145/1968.1972</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:167</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Implementing fault-tolerant services using the state machine approach: A tutorial</dc:title>
        <dc:creator>Schneider, Fred B.</dc:creator>
        <dc:subject>Distributed computing</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1990</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>ACM Computing Surveys, vol. 22, no. 4, pp. 299-319</dc:source>
        <dc:identifier>https://doi.org/10.1145/98163.98167</dc:identifier>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:168</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Skip lists: A probabilistic alternative to balanced trees</dc:title>
        <dc:creator>Pugh, William</dc:creator>
        <dc:subject>Algorithms and complexity</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1990</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Communications of the ACM, vol. 33, no. 6, pp. 668-676</dc:source>
        <dc:identifier>https://doi.org/10.1145/78973.78977</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1145/3828.3835</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:169</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Wait-free synchronization</dc:title>
        <dc:creator>Herlihy, Maurice</dc:creator>
        <dc:subject>Distributed computing</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1991</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>ACM Transactions on Programming Languages and Systems, vol. 13, no. 1, pp. 124-149</dc:source>
        <dc:identifier>https://doi.org/10.1145/114005.102808</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1145/3149.214121</dcterms:references>
        <dcterms:references>oai:repository.example:132</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:170</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Efficiently computing static single assignment form and the control dependence graph</dc:title>
        <dc:creator>Cytron, Ron</dc:creator>
        <dc:creator>Ferrante, Jeanne</dc:creator>
        <dc:creator>Rosen, Barry K.</dc:creator>
        <dc:creator>Wegman, Mark N.</dc:creator>
        <dc:creator>Zadeck, F. Kenneth</dc:creator>
        <dc:subject>Programming languages</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1991</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>ACM Transactions on Programming Languages and Systems, vol. 13, no. 4, pp. 451-490</dc:source>
        <dc:identifier>https://doi.org/10.1145/115372.115320</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>oai:repository.example:133</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:171</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>ARIES: A transaction recovery method supporting fine-granularity locking and partial rollbacks using write-ahead logging</dc:title>
        <dc:creator>Mohan, C.</dc:creator>
        <dc:creator>Haderle, Don</dc:creator>
        <dc:creator>Lindsay, Bruce</dc:creator>
        <dc:creator>Pirahesh, Hamid</dc:creator>
        <dc:creator>Schwarz, Peter</dc:creator>
        <dc:subject>Transaction processing</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1992</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>ACM Transactions on Database Systems, vol. 17, no. 1, pp. 94-162</dc:source>
        <dc:identifier>https://doi.org/10.1145/128765.128770</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1145/289.291</dcterms:references>
        <dcterms:references>doi:10.1145/360363.360369</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:172</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>A calculus of mobile processes, I</dc:title>
        <dc:creator>Milner, Robin</dc:creator>
        <dc:creator>Parrow, Joachim</dc:creator>
        <dc:creator>Walker, David</dc:creator>
        <dc:subject>Programming languages</dc:subject>
        <dc:publisher>Academic Press</dc:publisher>
        <dcterms:issued>1992</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Information and Computation, vol. 100, no. 1, pp. 1-40</dc:source>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:173</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>A calculus of mobile processes, II</dc:title>
        <dc:creator>Milner, Robin</dc:creator>
        <dc:creator>Parrow, Joachim</dc:creator>
        <dc:creator>Walker, David</dc:creator>
        <dc:subject>Programming languages</dc:subject>
        <dc:publisher>Academic Press</dc:publisher>
        <dcterms:issued>1992</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Information and Computation, vol. 100, no. 1, pp. 41-77</dc:source>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:174</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Query evaluation techniques for large databases</dc:title>
        <dc:creator>Graefe, Goetz</dc:creator>
        <dc:subject>Relational databases</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1993</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>ACM Computing Surveys, vol. 25, no. 2, pp. 73-170</dc:source>
        <dc:identifier>https://doi.org/10.1145/152610.152611</dc:identifier>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:175</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Random early detection gateways for congestion avoidance</dc:title>
        <dc:creator>Floyd, Sally</dc:creator>
        <dc:creator>Jacobson, Van</dc:creator>
        <dc:subject>Computer networks</dc:subject>
        <dc:publisher>IEEE</dc:publisher>
        <dcterms:issued>1993</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>IEEE/ACM Transactions on Networking, vol. 1, no. 4, pp. 397-413</dc:source>
        <dc:identifier>https://doi.org/10.1109/90.251892</dc:identifier>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:176</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Transactional memory: Architectural support for lock-free data structures</dc:title>
        <dc:creator>Herlihy, Maurice</dc:creator>
        <dc:creator>Moss, J. Eliot B.</dc:creator>
        <dc:subject>Distributed computing</dc:subject>
        <dcterms:issued>1993</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>International Symposium on Computer Architecture, pp. 289-300</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>oai:repository.example:132</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:177</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>On the self-similar nature of Ethernet traffic (extended version)</dc:title>
        <dc:creator>Leland, Will E.</dc:creator>
        <dc:creator>Taqqu, Murad S.</dc:creator>
        <dc:creator>Willinger, Walter</dc:creator>
        <dc:creator>Wilson, Daniel V.</dc:creator>
        <dc:subject>Computer networks</dc:subject>
        <dc:publisher>IEEE</dc:publisher>
        <dcterms:issued>1994</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>IEEE/ACM Transactions on Networking, vol. 2, no. 1, pp. 1-15</dc:source>
        <dc:identifier>https://doi.org/10.1109/90.282603</dc:identifier>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:178</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Lottery scheduling: Flexible proportional-share resource management</dc:title>
        <dc:creator>Waldspurger, Carl A.</dc:creator>
        <dc:creator>Weihl, William E.</dc:creator>
        <dc:subject>Operating systems</dc:subject>
        <dc:publisher>USENIX Association</dc:publisher>
        <dcterms:issued>1994</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>Symposium on Operating Systems Design and Implementation, pp. 1-11</dc:source>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:179</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Volcano: An extensible and parallel query evaluation system</dc:title>
        <dc:creator>Graefe, Goetz</dc:creator>
        <dc:subject>Relational databases</dc:subject>
        <dc:publisher>IEEE</dc:publisher>
        <dcterms:issued>1994</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>IEEE Transactions on Knowledge and Data Engineering, vol. 6, no. 1, pp. 120-135</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1145/320455.320457</dcterms:references>
        <dcterms:references>oai:repository.example:164</dcterms:references>
        <dcterms:references>oai:repository.example:141</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:180</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Exokernel: An operating system architecture for application-level resource management</dc:title>
        <dc:creator>Engler, Dawson R.</dc:creator>
        <dc:creator>Kaashoek, M. Frans</dc:creator>
        <dc:creator>O'Toole, James</dc:creator>
        <dc:subject>Operating systems</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1995</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>ACM Symposium on Operating Systems Principles, pp. 251-266</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1145/357401.357402</dcterms:references>
        <dcterms:references>oai:repository.example:113</dcterms:references>
        <dcterms:references>oai:repository.example:141</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:181</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Generalized search trees for database systems</dc:title>
        <dc:creator>Hellerstein, Joseph M.</dc:creator>
        <dc:creator>Naughton, Jeffrey F.</dc:creator>
        <dc:creator>Pfeffer, Avi</dc:creator>
        <dc:subject>Indexing</dc:subject>
        <dcterms:issued>1995</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>International Conference on Very Large Data Bases, pp. 562-573</dc:source>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:182</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>On micro-kernel construction</dc:title>
        <dc:creator>Liedtke, Jochen</dc:creator>
        <dc:subject>Operating systems</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1995</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>ACM Symposium on Operating Systems Principles, pp. 237-250</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>oai:repository.example:113</dcterms:references>
        <dcterms:references>oai:repository.example:180</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:183</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Wide area traffic: The failure of Poisson modeling</dc:title>
        <dc:creator>Paxson, Vern</dc:creator>
        <dc:creator>Floyd, Sally</dc:creator>
        <dc:subject>Computer networks</dc:subject>
        <dc:publisher>IEEE</dc:publisher>
        <dcterms:issued>1995</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>IEEE/ACM Transactions on Networking, vol. 3, no. 3, pp. 226-244</dc:source>
        <dc:identifier>https://doi.org/10.1109/90.392383</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1109/90.282603</dcterms:references>
        <dcterms:references>doi:10.1145/52324.52356</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:184</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Unreliable failure detectors for reliable distributed systems</dc:title>
        <dc:creator>Chandra, Tushar Deepak</dc:creator>
        <dc:creator>Toueg, Sam</dc:creator>
        <dc:subject>Distributed computing</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1996</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Journal of the ACM, vol. 43, no. 2, pp. 225-267</dc:source>
        <dc:identifier>https://doi.org/10.1145/226643.226647</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1145/3149.214121</dcterms:references>
        <dcterms:references>doi:10.1145/42282.42283</dcterms:references>
        <dcterms:references>doi:10.1145/322186.322188</dcterms:references>
        <dcterms:references>doi:10.1145/98163.98167</dcterms:references>
        <dcterms:references>doi:10.1145/357172.357176</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:185</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>The dangers of replication and a solution</dc:title>
        <dc:creator>Gray, Jim</dc:creator>
        <dc:creator>Helland, Pat</dc:creator>
        <dc:creator>O'Neil, Patrick</dc:creator>
        <dc:creator>Shasha, Dennis</dc:creator>
        <dc:subject>Transaction processing</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1996</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>ACM SIGMOD International Conference on Management of Data, pp. 173-182</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>oai:repository.example:131</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:186</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>The log-structured merge-tree (LSM-tree)</dc:title>
        <dc:creator>O'Neil, Patrick</dc:creator>
        <dc:creator>Cheng, Edward</dc:creator>
        <dc:creator>Gawlick, Dieter</dc:creator>
        <dc:creator>O'Neil, Elizabeth</dc:creator>
        <dc:subject>Indexing</dc:subject>
        <dc:publisher>Springer</dc:publisher>
        <dcterms:issued>1996</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Acta Informatica, vol. 33, no. 4, pp. 351-385</dc:source>
        <dc:identifier>https://doi.org/10.1007/s002360050048</dc:identifier>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:187</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>A decision-theoretic generalization of on-line learning and an application to boosting</dc:title>
        <dc:creator>Freund, Yoav</dc:creator>
        <dc:creator>Schapire, Robert E.</dc:creator>
        <dc:subject>Machine learning</dc:subject>
        <dc:publisher>Academic Press</dc:publisher>
        <dcterms:issued>1997</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Journal of Computer and System Sciences, vol. 55, no. 1, pp. 119-139</dc:source>
        <dc:identifier>https://doi.org/10.1006/jcss.1997.1504</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>oai:repository.example:166</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:188</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Disco: Running commodity operating systems on scalable multiprocessors</dc:title>
        <dc:creator>Bugnion, Edouard</dc:creator>
        <dc:creator>Devine, Scott</dc:creator>
        <dc:creator>Govil, Kinshuk</dc:creator>
        <dc:creator>Rosenblum, Mendel</dc:creator>
        <dc:subject>Operating systems</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1997</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>ACM Transactions on Computer Systems, vol. 15, no. 4, pp. 412-447</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>oai:repository.example:180</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:189</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Eraser: A dynamic data race detector for multithreaded programs</dc:title>
        <dc:creator>Savage, Stefan</dc:creator>
        <dc:creator>Burrows, Michael</dc:creator>
        <dc:creator>Nelson, Greg</dc:creator>
        <dc:creator>Sobalvarro, Patrick</dc:creator>
        <dc:creator>Anderson, Thomas E.</dc:creator>
        <dc:subject>Operating systems</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1997</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>ACM Transactions on Computer Systems, vol. 15, no. 4, pp. 391-411</dc:source>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:190</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Long short-term memory</dc:title>
        <dc:creator>Hochreiter, Sepp</dc:creator>
        <dc:creator>Schmidhuber, Jürgen</dc:creator>
        <dc:subject>Machine learning</dc:subject>
        <dc:publisher>MIT Press</dc:publisher>
        <dcterms:issued>1997</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Neural Computation, vol. 9, no. 8, pp. 1735-1780</dc:source>
        <dc:identifier>https://doi.org/10.1162/neco.1997.9.8.1735</dc:identifier>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:191</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Polynomial-time algorithms for prime factorization and discrete logarithms on a quantum computer</dc:title>
        <dc:creator>Shor, Peter W.</dc:creator>
        <dc:subject>Algorithms and complexity</dc:subject>
        <dcterms:issued>1997</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>SIAM Journal on Computing, vol. 26, no. 5, pp. 1484-1509</dc:source>
        <dc:identifier>https://doi.org/10.1137/S0097539795293172</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1145/359340.359342</dcterms:references>
        <dcterms:references>oai:repository.example:103</dcterms:references>
        <dcterms:references>oai:repository.example:102</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:192</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>The anatomy of a large-scale hypertextual Web search engine</dc:title>
        <dc:creator>Brin, Sergey</dc:creator>
        <dc:creator>Page, Lawrence</dc:creator>
        <dc:subject>Information retrieval</dc:subject>
        <dcterms:issued>1998</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Computer Networks and ISDN Systems, vol. 30, no. 1-7, pp. 107-117</dc:source>
        <dc:identifier>https://doi.org/10.1016/S0169-7552(98)00110-X</dc:identifier>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:193</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>CiteSeer: An automatic citation indexing system</dc:title>
        <dc:creator>Giles, C. Lee</dc:creator>
        <dc:creator>Bollacker, Kurt D.</dc:creator>
        <dc:creator>Lawrence, Steve</dc:creator>
        <dc:subject>Information retrieval</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1998</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>ACM Conference on Digital Libraries, pp. 89-98</dc:source>
        <dc:identifier>https://doi.org/10.1145/276675.276685</dc:identifier>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:194</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>The part-time parliament</dc:title>
        <dc:creator>Lamport, Leslie</dc:creator>
        <dc:subject>Distributed computing</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1998</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>ACM Transactions on Computer Systems, vol. 16, no. 2, pp. 133-169</dc:source>
        <dc:identifier>https://doi.org/10.1145/279227.279229</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1145/359545.359563</dcterms:references>
        <dcterms:references>oai:repository.example:160</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:195</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>The space complexity of approximating the frequency moments</dc:title>
        <dc:creator>Alon, Noga</dc:creator>
        <dc:creator>Matias, Yossi</dc:creator>
        <dc:creator>Szegedy, Mario</dc:creator>
        <dc:subject>Algorithms and complexity</dc:subject>
        <dc:publisher>Academic Press</dc:publisher>
        <dcterms:issued>1999</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Journal of Computer and System Sciences, vol. 58, no. 1, pp. 137-147</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>oai:repository.example:151</dcterms:references>
        <dcterms:references>oai:repository.example:127</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:196</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>On power-law relationships of the Internet topology</dc:title>
        <dc:creator>Faloutsos, Michalis</dc:creator>
        <dc:creator>Faloutsos, Petros</dc:creator>
        <dc:creator>Faloutsos, Christos</dc:creator>
        <dc:subject>Computer networks</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1999</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>ACM SIGCOMM Conference, pp. 251-262</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1109/90.282603</dcterms:references>
        <dcterms:references>doi:10.1109/90.392383</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:197</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Authoritative sources in a hyperlinked environment</dc:title>
        <dc:creator>Kleinberg, Jon M.</dc:creator>
        <dc:subject>Information retrieval</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>1999</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Journal of the ACM, vol. 46, no. 5, pp. 604-632</dc:source>
        <dc:identifier>https://doi.org/10.1145/324133.324140</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1016/S0169-7552(98)00110-X</dcterms:references>
        <dcterms:references>oai:repository.example:107</dcterms:references>
        <dcterms:references>doi:10.1002/asi.4630240406</dcterms:references>
        <dcterms:references>oai:repository.example:116</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:198</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Practical Byzantine fault tolerance</dc:title>
        <dc:creator>Castro, Miguel</dc:creator>
        <dc:creator>Liskov, Barbara</dc:creator>
        <dc:subject>Distributed computing</dc:subject>
        <dc:publisher>USENIX Association</dc:publisher>
        <dcterms:issued>1999</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>Symposium on Operating Systems Design and Implementation, pp. 173-186</dc:source>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:199</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>A calculus for cryptographic protocols: The spi calculus</dc:title>
        <dc:creator>Abadi, Martín</dc:creator>
        <dc:creator>Gordon, Andrew D.</dc:creator>
        <dc:subject>Cryptography and security</dc:subject>
        <dc:publisher>Academic Press</dc:publisher>
        <dcterms:issued>1999</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Information and Computation, vol. 148, no. 1, pp. 1-70</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>oai:repository.example:172</dcterms:references>
        <dcterms:references>doi:10.1145/359340.359342</dcterms:references>
        <dcterms:references>doi:10.1109/TIT.1976.1055638</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:200</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Eddies: Continuously adaptive query processing</dc:title>
        <dc:creator>Avnur, Ron</dc:creator>
        <dc:creator>Hellerstein, Joseph M.</dc:creator>
        <dc:subject>Relational databases</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>2000</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>ACM SIGMOD International Conference on Management of Data, pp. 261-272</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1145/582095.582099</dcterms:references>
        <dcterms:references>oai:repository.example:164</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:201</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Chord: A scalable peer-to-peer lookup service for Internet applications</dc:title>
        <dc:creator>Stoica, Ion</dc:creator>
        <dc:creator>Morris, Robert</dc:creator>
        <dc:creator>Karger, David</dc:creator>
        <dc:creator>Kaashoek, M. Frans</dc:creator>
        <dc:creator>Balakrishnan, Hari</dc:creator>
        <dc:subject>Computer networks</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>2001</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>ACM SIGCOMM Conference, pp. 149-160</dc:source>
        <dc:identifier>https://doi.org/10.1145/383059.383071</dc:identifier>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:202</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Memory resource management in VMware ESX Server</dc:title>
        <dc:creator>Waldspurger, Carl A.</dc:creator>
        <dc:subject>Operating systems</dc:subject>
        <dc:publisher>USENIX Association</dc:publisher>
        <dcterms:issued>2002</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>Symposium on Operating Systems Design and Implementation, pp. 181-194</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>oai:repository.example:188</dcterms:references>
        <dcterms:references>oai:repository.example:178</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:203</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Cumulated gain-based evaluation of IR techniques</dc:title>
        <dc:creator>Järvelin, Kalervo</dc:creator>
        <dc:creator>Kekäläinen, Jaana</dc:creator>
        <dc:subject>Information retrieval</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>2002</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>ACM Transactions on Information Systems, vol. 20, no. 4, pp. 422-446</dc:source>
        <dc:identifier>https://doi.org/10.1145/582415.582418</dc:identifier>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:204</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Practical Byzantine fault tolerance and proactive recovery</dc:title>
        <dc:creator>Castro, Miguel</dc:creator>
        <dc:creator>Liskov, Barbara</dc:creator>
        <dc:subject>Distributed computing</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>2002</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>ACM Transactions on Computer Systems, vol. 20, no. 4, pp. 398-461</dc:source>
        <dc:identifier>https://doi.org/10.1145/571637.571640</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>oai:repository.example:198</dcterms:references>
        <dcterms:references>doi:10.1145/322186.322188</dcterms:references>
        <dcterms:references>oai:repository.example:160</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:205</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Congestion control for high bandwidth-delay product networks</dc:title>
        <dc:creator>Katabi, Dina</dc:creator>
        <dc:creator>Handley, Mark</dc:creator>
        <dc:creator>Rohrs, Charlie</dc:creator>
        <dc:subject>Computer networks</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>2002</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>ACM SIGCOMM Conference, pp. 89-102</dc:source>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:206</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>The Google File System</dc:title>
        <dc:creator>Ghemawat, Sanjay</dc:creator>
        <dc:creator>Gobioff, Howard</dc:creator>
        <dc:creator>Leung, Shun-Tak</dc:creator>
        <dc:subject>Large-scale data systems</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>2003</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>ACM Symposium on Operating Systems Principles, pp. 29-43</dc:source>
        <dc:identifier>https://doi.org/10.1145/945445.945450</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>oai:repository.example:157</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:207</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>A neural probabilistic language model</dc:title>
        <dc:creator>Bengio, Yoshua</dc:creator>
        <dc:creator>Ducharme, Réjean</dc:creator>
        <dc:creator>Vincent, Pascal</dc:creator>
        <dc:creator>Jauvin, Christian</dc:creator>
        <dc:subject>Machine learning</dc:subject>
        <dcterms:issued>2003</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Journal of Machine Learning Research, vol. 3, pp. 1137-1155</dc:source>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:208</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Xen and the art of virtualization</dc:title>
        <dc:creator>Barham, Paul</dc:creator>
        <dc:creator>Dragovic, Boris</dc:creator>
        <dc:creator>Fraser, Keir</dc:creator>
        <dc:creator>Hand, Steven</dc:creator>
        <dc:creator>Harris, Tim</dc:creator>
        <dc:creator>Ho, Alex</dc:creator>
        <dc:creator>Neugebauer, Rolf</dc:creator>
        <dc:creator>Pratt, Ian</dc:creator>
        <dc:creator>Warfield, Andrew</dc:creator>
        <dc:subject>Operating systems</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>2003</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>ACM Symposium on Operating Systems Principles, pp. 164-177</dc:source>
        <dc:identifier>https://doi.org/10.1145/945445.945462</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>oai:repository.example:202</dcterms:references>
        <dcterms:references>oai:repository.example:188</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:209</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>LLVM: A compilation framework for lifelong program analysis and transformation</dc:title>
        <dc:creator>Lattner, Chris</dc:creator>
        <dc:creator>Adve, Vikram</dc:creator>
        <dc:subject>Programming languages</dc:subject>
        <dc:publisher>IEEE</dc:publisher>
        <dcterms:issued>2004</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>International Symposium on Code Generation and Optimization, pp. 75-86</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1145/115372.115320</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:210</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>MapReduce: Simplified data processing on large clusters</dc:title>
        <dc:creator>Dean, Jeffrey</dc:creator>
        <dc:creator>Ghemawat, Sanjay</dc:creator>
        <dc:subject>Large-scale data systems</dc:subject>
        <dc:publisher>USENIX Association</dc:publisher>
        <dcterms:issued>2004</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>Symposium on Operating Systems Design and Implementation, pp. 137-150</dc:source>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:211</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Tor: The second-generation onion router</dc:title>
        <dc:creator>Dingledine, Roger</dc:creator>
        <dc:creator>Mathewson, Nick</dc:creator>
        <dc:creator>Syverson, Paul</dc:creator>
        <dc:subject>Cryptography and security</dc:subject>
        <dc:publisher>USENIX Association</dc:publisher>
        <dcterms:issued>2004</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>USENIX Security Symposium, pp. 303-320</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1145/358549.358563</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:212</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>C-Store: A column-oriented DBMS</dc:title>
        <dc:creator>Stonebraker, Michael</dc:creator>
        <dc:creator>Abadi, Daniel J.</dc:creator>
        <dc:creator>Batkin, Adam</dc:creator>
        <dc:creator>Chen, Xuedong</dc:creator>
        <dc:creator>Cherniack, Mitch</dc:creator>
        <dc:creator>Ferreira, Miguel</dc:creator>
        <dc:creator>Lau, Edmond</dc:creator>
        <dc:creator>Lin, Amerson</dc:creator>
        <dc:creator>Madden, Samuel</dc:creator>
        <dc:creator>O'Neil, Elizabeth</dc:creator>
        <dc:creator>O'Neil, Patrick</dc:creator>
        <dc:creator>Rasin, Alex</dc:creator>
        <dc:creator>Tran, Nga</dc:creator>
        <dc:creator>Zdonik, Stan</dc:creator>
        <dc:subject>Large-scale data systems</dc:subject>
        <dcterms:issued>2005</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>International Conference on Very Large Data Bases, pp. 553-564</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1145/128765.128770</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:213</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>The Chubby lock service for loosely-coupled distributed systems</dc:title>
        <dc:creator>Burrows, Mike</dc:creator>
        <dc:subject>Large-scale data systems</dc:subject>
        <dc:publisher>USENIX Association</dc:publisher>
        <dcterms:issued>2006</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>Symposium on Operating Systems Design and Implementation, pp. 335-350</dc:source>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:214</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Dryad: Distributed data-parallel programs from sequential building blocks</dc:title>
        <dc:creator>Isard, Michael</dc:creator>
        <dc:creator>Budiu, Mihai</dc:creator>
        <dc:creator>Yu, Yuan</dc:creator>
        <dc:creator>Birrell, Andrew</dc:creator>
        <dc:creator>Fetterly, Dennis</dc:creator>
        <dc:subject>Large-scale data systems</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>2007</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>European Conference on Computer Systems, pp. 59-72</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>oai:repository.example:164</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:215</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Dynamo: Amazon's highly available key-value store</dc:title>
        <dc:creator>DeCandia, Giuseppe</dc:creator>
        <dc:creator>Hastorun, Deniz</dc:creator>
        <dc:creator>Jampani, Madan</dc:creator>
        <dc:creator>Kakulapati, Gunavardhan</dc:creator>
        <dc:creator>Lakshman, Avinash</dc:creator>
        <dc:creator>Pilchin, Alex</dc:creator>
        <dc:creator>Sivasubramanian, Swaminathan</dc:creator>
        <dc:creator>Vosshall, Peter</dc:creator>
        <dc:creator>Vogels, Werner</dc:creator>
        <dc:subject>Large-scale data systems</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>2007</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>ACM Symposium on Operating Systems Principles, pp. 205-220</dc:source>
        <dc:identifier>https://doi.org/10.1145/1294261.1294281</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1145/383059.383071</dcterms:references>
        <dcterms:references>oai:repository.example:156</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:216</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>The end of an architectural era (it's time for a complete rewrite)</dc:title>
        <dc:creator>Stonebraker, Michael</dc:creator>
        <dc:creator>Madden, Samuel</dc:creator>
        <dc:creator>Abadi, Daniel J.</dc:creator>
        <dc:creator>Harizopoulos, Stavros</dc:creator>
        <dc:creator>Hachem, Nabil</dc:creator>
        <dc:creator>Helland, Pat</dc:creator>
        <dc:subject>Large-scale data systems</dc:subject>
        <dcterms:issued>2007</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>International Conference on Very Large Data Bases, pp. 1150-1160</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1145/128765.128770</dcterms:references>
        <dcterms:references>doi:10.1145/319566.319567</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:217</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Paxos made live: An engineering perspective</dc:title>
        <dc:creator>Chandra, Tushar Deepak</dc:creator>
        <dc:creator>Griesemer, Robert</dc:creator>
        <dc:creator>Redstone, Joshua</dc:creator>
        <dc:subject>Distributed computing</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>2007</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>ACM Symposium on Principles of Distributed Computing, pp. 398-407</dc:source>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:218</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Bigtable: A distributed storage system for structured data</dc:title>
        <dc:creator>Chang, Fay</dc:creator>
        <dc:creator>Dean, Jeffrey</dc:creator>
        <dc:creator>Ghemawat, Sanjay</dc:creator>
        <dc:creator>Hsieh, Wilson C.</dc:creator>
        <dc:creator>Wallach, Deborah A.</dc:creator>
        <dc:creator>Burrows, Mike</dc:creator>
        <dc:creator>Chandra, Tushar</dc:creator>
        <dc:creator>Fikes, Andrew</dc:creator>
        <dc:creator>Gruber, Robert E.</dc:creator>
        <dc:subject>Large-scale data systems</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>2008</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>ACM Transactions on Computer Systems, vol. 26, no. 2</dc:source>
        <dc:identifier>https://doi.org/10.1145/1365815.1365816</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1145/945445.945450</dcterms:references>
        <dcterms:references>oai:repository.example:210</dcterms:references>
        <dcterms:references>oai:repository.example:213</dcterms:references>
        <dcterms:references>doi:10.1145/362686.362692</dcterms:references>
        <dcterms:references>doi:10.1007/s002360050048</dcterms:references>
        <dcterms:references>doi:10.1145/279227.279229</dcterms:references>
        <dcterms:references>oai:repository.example:217</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:219</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>A scalable, commodity data center network architecture</dc:title>
        <dc:creator>Al-Fares, Mohammad</dc:creator>
        <dc:creator>Loukissas, Alexander</dc:creator>
        <dc:creator>Vahdat, Amin</dc:creator>
        <dc:subject>Computer networks</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>2008</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>ACM SIGCOMM Conference, pp. 63-74</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1145/945445.945450</dcterms:references>
        <dcterms:references>doi:10.1145/1294261.1294281</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:220</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>MapReduce: Simplified data processing on large clusters</dc:title>
        <dc:creator>Dean, Jeffrey</dc:creator>
        <dc:creator>Ghemawat, Sanjay</dc:creator>
        <dc:subject>Large-scale data systems</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>2008</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Communications of the ACM, vol. 51, no. 1, pp. 107-113</dc:source>
        <dc:identifier>https://doi.org/10.1145/1327452.1327492</dc:identifier>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:221</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Fully homomorphic encryption using ideal lattices</dc:title>
        <dc:creator>Gentry, Craig</dc:creator>
        <dc:subject>Cryptography and security</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>2009</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>ACM Symposium on Theory of Computing, pp. 169-178</dc:source>
        <dc:identifier>https://doi.org/10.1145/1536414.1536440</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1145/359340.359342</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:222</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>ImageNet: A large-scale hierarchical image database</dc:title>
        <dc:creator>Deng, Jia</dc:creator>
        <dc:creator>Dong, Wei</dc:creator>
        <dc:creator>Socher, Richard</dc:creator>
        <dc:creator>Li, Li-Jia</dc:creator>
        <dc:creator>Li, Kai</dc:creator>
        <dc:creator>Fei-Fei, Li</dc:creator>
        <dc:subject>Machine learning</dc:subject>
        <dc:publisher>IEEE</dc:publisher>
        <dcterms:issued>2009</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>IEEE Conference on Computer Vision and Pattern Recognition, pp. 248-255</dc:source>
        <dc:identifier>https://doi.org/10.1109/CVPR.2009.5206848</dc:identifier>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:223</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Data center TCP (DCTCP)</dc:title>
        <dc:creator>Alizadeh, Mohammad</dc:creator>
        <dc:creator>Greenberg, Albert</dc:creator>
        <dc:creator>Maltz, David A.</dc:creator>
        <dc:creator>Padhye, Jitendra</dc:creator>
        <dc:creator>Patel, Parveen</dc:creator>
        <dc:creator>Prabhakar, Balaji</dc:creator>
        <dc:creator>Sengupta, Sudipta</dc:creator>
        <dc:creator>Sridharan, Murari</dc:creator>
        <dc:subject>Computer networks</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>2010</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>ACM SIGCOMM Conference, pp. 63-74</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1109/90.251892</dcterms:references>
        <dcterms:references>oai:repository.example:205</dcterms:references>
        <dcterms:references>oai:repository.example:219</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:224</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Pregel: A system for large-scale graph processing</dc:title>
        <dc:creator>Malewicz, Grzegorz</dc:creator>
        <dc:creator>Austern, Matthew H.</dc:creator>
        <dc:creator>Bik, Aart J. C.</dc:creator>
        <dc:creator>Dehnert, James C.</dc:creator>
        <dc:creator>Horn, Ilan</dc:creator>
        <dc:creator>Leiser, Naty</dc:creator>
        <dc:creator>Czajkowski, Grzegorz</dc:creator>
        <dc:subject>Large-scale data systems</dc:subject>
        <dc:publisher>Association for Computing Machinery</dc:publisher>
        <dcterms:issued>2010</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>ACM SIGMOD International Conference on Management of Data, pp. 135-146</dc:source>
        <dc:identifier>https://doi.org/10.1145/1807167.1807184</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1145/1365815.1365816</dcterms:references>
        <dcterms:references>doi:10.1016/S0169-7552(98)00110-X</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:225</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>ZooKeeper: Wait-free coordination for Internet-scale systems</dc:title>
        <dc:creator>Hunt, Patrick</dc:creator>
        <dc:creator>Konar, Mahadev</dc:creator>
        <dc:creator>Junqueira, Flavio P.</dc:creator>
        <dc:creator>Reed, Benjamin</dc:creator>
        <dc:subject>Large-scale data systems</dc:subject>
        <dc:publisher>USENIX Association</dc:publisher>
        <dcterms:issued>2010</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>USENIX Annual Technical Conference</dc:source>
        <dc:language>en</dc:language>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:226</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>ImageNet classification with deep convolutional neural networks</dc:title>
        <dc:creator>Krizhevsky, Alex</dc:creator>
        <dc:creator>Sutskever, Ilya</dc:creator>
        <dc:creator>Hinton, Geoffrey E.</dc:creator>
        <dc:subject>Machine learning</dc:subject>
        <dcterms:issued>2012</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>Advances in Neural Information Processing Systems, pp. 1097-1105</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1109/CVPR.2009.5206848</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:227</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Distributed representations of words and phrases and their compositionality</dc:title>
        <dc:creator>Mikolov, Tomáš</dc:creator>
        <dc:creator>Sutskever, Ilya</dc:creator>
        <dc:creator>Chen, Kai</dc:creator>
        <dc:creator>Corrado, Greg</dc:creator>
        <dc:creator>Dean, Jeffrey</dc:creator>
        <dc:subject>Machine learning</dc:subject>
        <dcterms:issued>2013</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>Advances in Neural Information Processing Systems, pp. 3111-3119</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>oai:repository.example:207</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:228</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>In search of an understandable consensus algorithm</dc:title>
        <dc:creator>Ongaro, Diego</dc:creator>
        <dc:creator>Ousterhout, John</dc:creator>
        <dc:subject>Distributed computing</dc:subject>
        <dc:publisher>USENIX Association</dc:publisher>
        <dcterms:issued>2014</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>USENIX Annual Technical Conference, pp. 305-319</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1145/945445.945450</dcterms:references>
        <dcterms:references>doi:10.1007/s002360050048</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:229</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Sequence to sequence learning with neural networks</dc:title>
        <dc:creator>Sutskever, Ilya</dc:creator>
        <dc:creator>Vinyals, Oriol</dc:creator>
        <dc:creator>Le, Quoc V.</dc:creator>
        <dc:subject>Machine learning</dc:subject>
        <dcterms:issued>2014</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>Advances in Neural Information Processing Systems, pp. 3104-3112</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>oai:repository.example:207</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:230</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Deep learning</dc:title>
        <dc:creator>LeCun, Yann</dc:creator>
        <dc:creator>Bengio, Yoshua</dc:creator>
        <dc:creator>Hinton, Geoffrey E.</dc:creator>
        <dc:subject>Machine learning</dc:subject>
        <dcterms:issued>2015</dcterms:issued>
        <dc:type>Article</dc:type>
        <dc:source>Nature, vol. 521, no. 7553, pp. 436-444</dc:source>
        <dc:identifier>https://doi.org/10.1038/nature14539</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>oai:repository.example:226</dcterms:references>
        <dcterms:references>doi:10.1162/neco.1997.9.8.1735</dcterms:references>
        <dcterms:references>oai:repository.example:227</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:231</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Deep residual learning for image recognition</dc:title>
        <dc:creator>He, Kaiming</dc:creator>
        <dc:creator>Zhang, Xiangyu</dc:creator>
        <dc:creator>Ren, Shaoqing</dc:creator>
        <dc:creator>Sun, Jian</dc:creator>
        <dc:subject>Machine learning</dc:subject>
        <dc:publisher>IEEE</dc:publisher>
        <dcterms:issued>2016</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>IEEE Conference on Computer Vision and Pattern Recognition, pp. 770-778</dc:source>
        <dc:identifier>https://doi.org/10.1109/CVPR.2016.90</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>oai:repository.example:226</dcterms:references>
        <dcterms:references>doi:10.1162/neco.1997.9.8.1735</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:232</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>TensorFlow: A system for large-scale machine learning</dc:title>
        <dc:creator>Abadi, Martín</dc:creator>
        <dc:creator>Barham, Paul</dc:creator>
        <dc:creator>Chen, Jianmin</dc:creator>
        <dc:creator>Chen, Zhifeng</dc:creator>
        <dc:creator>Davis, Andy</dc:creator>
        <dc:creator>Dean, Jeffrey</dc:creator>
        <dc:creator>Devin, Matthieu</dc:creator>
        <dc:creator>Ghemawat, Sanjay</dc:creator>
        <dc:creator>Irving, Geoffrey</dc:creator>
        <dc:creator>Isard, Michael</dc:creator>
        <dc:creator>Kudlur, Manjunath</dc:creator>
        <dc:creator>Levenberg, Josh</dc:creator>
        <dc:creator>Monga, Rajat</dc:creator>
        <dc:creator>Moore, Sherry</dc:creator>
        <dc:creator>Murray, Derek G.</dc:creator>
        <dc:creator>Steiner, Benoit</dc:creator>
        <dc:creator>Tucker, Paul</dc:creator>
        <dc:creator>Vasudevan, Vijay</dc:creator>
        <dc:creator>Warden, Pete</dc:creator>
        <dc:creator>Wicke, Martin</dc:creator>
        <dc:creator>Yu, Yuan</dc:creator>
        <dc:creator>Zheng, Xiaoqiang</dc:creator>
        <dc:subject>Machine learning</dc:subject>
        <dc:publisher>USENIX Association</dc:publisher>
        <dcterms:issued>2016</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>Symposium on Operating Systems Design and Implementation, pp. 265-283</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1109/CVPR.2016.90</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:233</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>Attention is all you need</dc:title>
        <dc:creator>Vaswani, Ashish</dc:creator>
        <dc:creator>Shazeer, Noam</dc:creator>
        <dc:creator>Parmar, Niki</dc:creator>
        <dc:creator>Uszkoreit, Jakob</dc:creator>
        <dc:creator>Jones, Llion</dc:creator>
        <dc:creator>Gomez, Aidan N.</dc:creator>
        <dc:creator>Kaiser, Łukasz</dc:creator>
        <dc:creator>Polosukhin, Illia</dc:creator>
        <dc:subject>Machine learning</dc:subject>
        <dcterms:issued>2017</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>Advances in Neural Information Processing Systems, pp. 5998-6008</dc:source>
        <dc:language>en</dc:language>
        <dcterms:references>doi:10.1109/CVPR.2016.90</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
  <record>
    <header>
      <identifier>oai:repository.example:234</identifier>
      <datestamp>2024-01-15</datestamp>
    </header>
    <metadata>
      <qdc:qualifieddc xmlns:qdc="http://dspace.org/qualifieddc/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
        <dc:title>BERT: Pre-training of deep bidirectional transformers for language understanding</dc:title>
        <dc:creator>Devlin, Jacob</dc:creator>
        <dc:creator>Chang, Ming-Wei</dc:creator>
        <dc:creator>Lee, Kenton</dc:creator>
        <dc:creator>Toutanova, Kristina</dc:creator>
        <dc:subject>Machine learning</dc:subject>
        <dcterms:issued>2019</dcterms:issued>
        <dc:type>Conference paper</dc:type>
        <dc:source>Conference of the North American Chapter of the Association for Computational Linguistics, pp. 4171-4186</dc:source>
        <dc:identifier>https://doi.org/10.18653/v1/N19-1423</dc:identifier>
        <dc:language>en</dc:language>
        <dcterms:references>oai:repository.example:233</dcterms:references>
        <dcterms:references>oai:repository.example:227</dcterms:references>
        <dcterms:references>doi:10.1109/CVPR.2009.5206848</dcterms:references>
      </qdc:qualifieddc>
    </metadata>
  </record>
</ListRecords>
</OAI-PMH>
