"""Names that many people bear, by order of magnitude.

Each list is keyed by its rarity in bits: 7 stands for about one person in 2**7. The lists are
model-written from general knowledge of national name statistics. They tell a small
collection what a large one shows by itself.
"""

FAMILY_NAMES = {
    7: "wang li zhang liu chen yang kim lee",
    8: """
        wu huang zhao zhou xu lin sun zhu ma hu guo lu yu jiang zheng he park singh kumar nguyen
        smith
    """,
    9: """
        gao luo liang xie song tang han feng deng cao peng zeng xiao tian dong yuan pan cai du ye
        cheng wei su ding ren shen yao cui zhong tan fan jin shi liao jia xia fu fang yan qiu
        chang chan wong choi jung kang cho sharma gupta khan ali ahmed patel tran
        johnson williams brown jones miller davis wilson anderson taylor martin
        garcia rodriguez martinez gonzalez lopez hernandez silva santos muller
        sato suzuki takahashi tanaka watanabe ito yamamoto nakamura kobayashi
        佐藤 鈴木 高橋 田中 渡辺 伊藤 山本 中村 小林 محمد أحمد علي حسن حسين إبراهيم عبدالله
    """,
    10: """
        bai zou meng xiong qin yin xue duan lei hou long tao gu mao hao gong shao wan qian dai mo
        kong xiang wen kang yi qiao lai hong chu niu qi ji an ge bao xing ni zhuang yue shang
        hsu tsai kuo hsieh chiu chou chiang tseng hung ho ng lam lau leung cheung chow tam lo
        yoon jang lim oh seo shin kwon hwang ahn yoo jeong jeon moon chung le pham
        das jain shah reddy rao mishra verma yadav agarwal roy ghosh kaur rahman islam hussain
        hassan ahmad mohamed ibrahim
        thomas moore jackson white thompson harris clark lewis robinson walker young allen king
        wright scott hill green adams baker nelson hall campbell mitchell roberts carter phillips
        evans turner edwards collins stewart morris murphy cook cohen
        perez sanchez fernandez gomez diaz ramirez torres oliveira pereira souza costa ferreira
        rodrigues schmidt schneider fischer weber meyer wagner
        kato yoshida yamada sasaki yamaguchi matsumoto inoue kimura hayashi shimizu saito
        ivanov jensen nielsen hansen andersson johansson yilmaz
    """,
    11: """
        lv lyu pang geng zhan jiao zuo guan ning ling chai hua ke ruan lan bi qu mei tong weng
        you miao shu sheng zhai nie ou yeh teng hsiao goh koh ong teo chua yeung tsang kwok
        bae baek nam ha ryu noh son yun hoang vu phan dang bui do ngo
        agrawal pandey joshi mehta sinha srivastava tiwari chatterjee banerjee mukherjee
        chakraborty nair prasad saha sarkar dutta malik iqbal hossain hasan alam mohammed
        mohammadi hosseini ahmadi abdullah
        parker rogers morgan cooper peterson bailey reed kelly howard cox ward richardson watson
        brooks wood james bennett gray hughes price sanders myers ross foster powell jenkins perry
        russell sullivan bell coleman butler henderson barnes fisher graham wallace hamilton west
        marshall harrison murray mcdonald davies ryan obrien walsh kennedy robertson simpson gordon
        ruiz jimenez moreno alvarez romero flores rivera cruz morales ortiz gutierrez castro reyes
        ramos vargas mendoza lima alves gomes ribeiro carvalho almeida martins lopes fernandes
        becker schulz hoffmann koch bauer richter klein wolf schroder neumann schwarz zimmermann
        braun kruger hofmann hartmann lange schafer meier maier mayer huber
        yamazaki mori abe ikeda hashimoto yamashita ishikawa nakajima maeda fujita ogawa goto okada
        hasegawa murakami kondo ishii sakamoto endo aoki fujii nishimura fukuda ota miura
        rossi russo ferrari bianchi bernard dubois petit smirnov kuznetsov popov petrov ivanova
        novak nowak kowalski nagy horvath kovacs toth szabo pedersen andersen larsen olsen
        karlsson nilsson eriksson larsson olsson persson devries dejong jansen janssen
        kaya demir sahin celik yildiz ozturk aydin levy
    """,
    13: """
        alexander andrews armstrong arnold austin bates berry bishop black booth boyd bradley
        bryant burke burns burton carlson carpenter carr carroll chapman clarke cole crawford
        cunningham curtis davidson day dean dixon douglas doyle duncan dunn elliott ellis ferguson
        fitzgerald fletcher ford fowler fox franklin fraser freeman fuller gardner george gibson
        gilbert goldberg goldstein grant greene griffin griffiths hanson harper hart harvey hawkins
        hayes henry hicks hoffman holland holmes hopkins howell hudson hunt hunter jacobs johnston
        jordan kaplan katz knight lane larson lawrence lloyd lynch macdonald mason matthews may
        mccarthy mills newman nichols oconnor oliver olson oneill owen palmer patterson payne
        pearson peters porter ray reid reynolds rice richards riley rose saunders schwartz shaw
        snyder spencer stephens stevens stone thomson tucker warren watkins weaver webb wells
        wheeler wilkinson williamson willis woods friedman shapiro
        werner schmitt schmitz schmid krause lehmann schulze kohler herrmann konig walter kaiser
        fuchs lang scholz moller weiss hahn schubert vogel friedrich keller gunther frank berger
        winkler roth beck lorenz baumann franke albrecht schuster simon ludwig bohm winter kraus
        gruber steiner moser bakker visser smit meijer mulder deboer berg dijk vries jong peeters
        durand leroy moreau laurent lefebvre michel bertrand roux fournier girard bonnet dupont
        lambert robert richard david vincent rousseau tremblay gagnon
        esposito romano colombo ricci marino greco bruno gallo conti mancini giordano rizzo
        lombardi moretti barbieri fontana munoz alonso navarro dominguez vazquez gil serrano blanco
        molina suarez ortega delgado marin rubio nunez medina castillo herrera aguilar rojas mendez
        guzman soares vieira barbosa rocha dias nascimento andrade moreira nunes marques machado
        mendes freitas cardoso goncalves pinto teixeira araujo sousa
        virtanen korhonen nieminen makinen makela hamalainen laine heikkinen koskinen jarvinen
        lehtonen svensson gustafsson pettersson jonsson lindberg lindstrom christensen sorensen
        rasmussen jorgensen petersen madsen kristensen johansen lund
        sokolov lebedev kozlov novikov morozov volkov pavlov fedorov smirnova petrova popova
        shevchenko kovalenko wisniewski wojcik kowalczyk kaminski lewandowski zielinski svoboda
        novotny dvorak popescu ionescu jovanovic petrovic horvat varga kiss molnar nemeth
        papadopoulos georgiou arslan dogan yildirim ozdemir kilic aslan
        fujiwara okamoto matsuda nakagawa nakano harada ono tamura takeuchi kaneko wada nakayama
        ishida ueda morita hara shibata sakai kudo yokoyama miyazaki miyamoto uchida takagi ando
        chaudhary chauhan thakur dubey tripathi shukla saxena bhatt desai kulkarni patil iyer
        krishnan menon bose sen dey paul mandal biswas bhattacharya chowdhury aggarwal arora bansal
        goel kapoor pal rana shaikh ansari siddiqui aziz mahmoud mahmood saleh omar said ismail
        karimi rezaei moradi jafari rahimi hashemi mousavi haddad sari putra wijaya
    """,
}

GIVEN_NAMES = {
    6: """
        wei jun jing lei yan li yang yu ying jian jie hui xin tao bin hao yong ming min yi hong lin
        bo peng qiang gang feng fei ping kai chao liang qing hua yue yun ning fang xiang rui
        david michael john james robert thomas peter paul richard daniel mark maria jose
    """,
    7: """
        william andrew christopher stephen martin christian andreas stefan jan joseph charles
        matthew brian kevin eric steven anthony george jonathan alexander frank patrick simon
        anna laura sarah mary elizabeth susan jennifer ana carlos juan antonio luis manuel
        francisco marco andrea giuseppe jean pierre ali mohammad mohammed mohamed muhammad ahmed
        hiroshi takashi amit sanjay anil ashok rajesh sergey vladimir aleksandr
        محمد أحمد علي حسن حسين محمود عبدالله فاطمة
    """,
    8: """
        alan adam benjamin bruce chris craig donald douglas edward gary gregory ian jason jeffrey
        jim keith kenneth larry mike nicholas philip ronald ryan samuel scott steve timothy tom
        barbara catherine christine claudia elena emily helen jane julia karen linda lisa margaret
        nancy patricia rachel rebecca sandra olga
        hans klaus jurgen wolfgang markus matthias sebastian florian tobias johannes lars anders
        erik philippe michel francois nicolas olivier alain francesco giovanni paolo luca roberto
        stefano alessandro alberto javier jorge miguel pedro fernando rafael ricardo joao paulo
        akira kenji makoto satoshi takeshi masahiro koji yuki hiroyuki toshio
        ajay arun deepak manoj rahul rakesh ramesh ravi sandeep sunil suresh vijay
        ahmad hassan mehmet mustafa reza andrey dmitry igor ivan piotr
    """,
}

# Short forms that keep the initial, each before the name that it stands for.
SHORT_FORMS = """
    alex:alexander andy:andrew ben:benjamin chris:christopher chuck:charles dan:daniel dave:david
    don:donald doug:douglas ed:edward fred:frederick geoff:geoffrey greg:gregory jeff:jeffrey
    jim:james joe:joseph jon:jonathan ken:kenneth kathy:katherine larry:lawrence matt:matthew
    mike:michael nick:nicholas pete:peter phil:philip ray:raymond rich:richard rick:richard
    rob:robert ron:ronald sam:samuel steve:stephen steven:stephen sue:susan tim:timothy tom:thomas
    will:william
"""
