// SPDX-License-Identifier: GPL-2.0-only
#include "model/io/catalog-file.h"
#include "model/io/site-files.h"
#include "support/test-errors.h"
#include "support/test-files.h"

namespace ns3::fiwi
{

namespace
{

SiteFile
SitesIn(const std::string& text,
        const std::string& columns = "",
        DecimalMark mark = DecimalMark::UNKNOWN)
{
    const test::TempFolder folder;
    return ReadSiteFile({folder.Write("sités 1.csv", text), columns, mark});
}

UserFile
UsersIn(const std::string& text, const std::string& sitesText)
{
    const SiteFile sites = SitesIn(sitesText);
    return ReadUserFile({test::TempFolder().Write("users.csv", text)}, sites, sites.rows.size());
}

CatalogFile
CatalogIn(const std::string& text)
{
    return ReadCatalogFile({test::TempFolder().Write("catalog.csv", text)});
}

/// x, y and storage of each site.
std::vector<double>
SiteNumbers(const SiteFile& file)
{
    std::vector<double> numbers;
    for (const SiteRow& row : file.rows)
    {
        numbers.insert(numbers.end(),
                       {row.position.x, row.position.y, row.storageBytes.value_or(-1)});
    }
    return numbers;
}

} // namespace

TEST(Table, FilesAsPeopleSaveThemGiveTheCleanResult)
{
    const std::vector<double> clean{1234.5, -2, 4e9, 0, 3000, -1};
    for (const char* text : {
             "x,y,storage\n1234.5,-2,4000000000\n0,3000,\n",
             "\xEF\xBB\xBFx,y,storage\r\n1234.5,-2,4e9\r\n0,3000",
             "x,y,storage\r1234.5,-2,4GB\r\r   \r0,3 km,\r,,\r",
             "sep=;\nx;y;storage;\n1234,5;-2;4 gb;\n0;3000;;\n",
             "x;y;storage\n1.234,5;-2;4.000.000.000\n0;3.000;\n",
             "x;y;storage\n1\u00A0234,5;\u22122;4 000 000 000\n0;3'000;\n",
             "x\ty\tstorage\n1,234.5\t-2\t4.0E+09 \n0\t3,000\t\n",
             "\"x\", \"y\", \"storage\"\n\"1,234.5\", \"-2\", \"4 GB\"\n\"0\", \"3,000\", \"\"\n",
             "Remark,STORAGE_GB,Y ,X\n\"a, \"\"b\"\"\nc\",4,-2,1234.5\n,,3000,0\n",
             "\"Our\" sites\n\n# Today\n,Place,\nx,y,storage\n1234.5,-2,4GB\n# gap\n0,3000\n",
             "X [km],\"y\n(in metres)\",Cache size（MB）\n1.2345,-2,4000\n0,3km,\n",
             "x,y,storageGB\nkm,(m),-\n1.2345,-2,4\n0,３０００,\n",
             "x,y,storage\n-,-,-\n1234.5,-2,4GB\n0,3000,\n",
             "```csv\nx|y|storage\n1234.5|-2|4GB\n0|3000|\n```\n",
         })
    {
        EXPECT_EQ(SiteNumbers(SitesIn(text)), clean) << text;
    }
    EXPECT_EQ(
        SiteNumbers(SitesIn("east,x,disk\n1234.5,-2,4\n0,3000,", "x=east, y=x, storage=disk (GB)")),
        clean);
    EXPECT_EQ(SiteNumbers(SitesIn("-2  1234.5 4e9\n3000 0\n", "x=2,y=1,storage=3")), clean);
}

TEST(Table, AmbiguousNumbersAreNotGuessed)
{
    EXPECT_INPUT_ERROR(SitesIn("x;y\n5;1.234\n"), "1.csv:2: y '1.234' could be 1.234 or 1234");
    EXPECT_INPUT_ERROR(SitesIn("x,y\n\"1,234\",5\n"), "--decimalMark");
    EXPECT_INPUT_ERROR(SitesIn("x;y\n1,5;0\n2.5;0\n"), ":3: x '2.5' does not fit");
    EXPECT_INPUT_ERROR(SitesIn("x,y\n1.234,0\n\"2,5\",0\n"), ":3: x '2,5' does not fit");
    EXPECT_INPUT_ERROR(SitesIn("x,y\n1,5,2,5\n"), ":2: the row has 3 cells");
    EXPECT_INPUT_ERROR(SitesIn("x,y,storage\n0,0,4Gb\n"),
                       ":2: storage \"4 Gb\" has the wrong unit");
    EXPECT_INPUT_ERROR(SitesIn("x,y,storage\n0,0,6.656\n"), "is no whole number of bytes");
    EXPECT_INPUT_ERROR(SitesIn("x,y,Storage Gb\n0,0,4\n"), ":1: in the column storage");

    EXPECT_EQ(SitesIn("x,y\n1.234,0\n").rows[0].position.x, 1.234);
    EXPECT_EQ(SitesIn("x;y\n1.234;0\n0;0,5\n").rows[0].position.x, 1234);
    EXPECT_EQ(SitesIn("x;y\n1.234;0\n0;0.125\n").rows[0].position.x, 1.234);
    EXPECT_EQ(SitesIn("x;y\n1,234;0\n", "", DecimalMark::COMMA).rows[0].position.x, 1.234);
    EXPECT_EQ(SitesIn("X,Y,POWER_MW\n0,0,500\n").rows[0].powerW, 0.5);
    EXPECT_EQ(SitesIn("x,y,power (dBm)\n0,0,40\n").rows[0].powerW, 10);
}

TEST(Table, MistakesNameTheLineAndTheCause)
{
    for (const auto& [text, complaint] : std::vector<std::pair<std::string, std::string>>{
             {"", "is empty"},
             {"x,y\n", ":1: no rows follow"},
             {"0,0\n5,5\n", ":1: found no header"},
             {"x,height\n0,0\n", ":1: there is no column y"},
             {"x,y,X\n0,0,0\n", "both 'x' and 'X'"},
             {"1,2\nx,y\n0,0\n", ":1: data stand above the header"},
             {"x (ft),y\n0,0\n", "wrong unit"},
             {"x,y\n0,\n", ":2: y is empty"},
             {"x,y\n\"a\nb\",0\n", ":2: x 'a b' is not a number"},
             {"x,y,note\n0,0,\"a\r\nb\"\r\nNaN,0\n", ":4: x 'NaN' is not a number"},
             {"x,y\n#DIV/0!,0\n", "is not a number"},
             {"x,y\n1 2,0\n", "is not a number"},
             {"x,y\n5-,0\n", "wrong unit"},
             {"x,y\n1e999,0\n", "too large"},
             {"x,y,power\n0,0,-1\n", "power '-1' is too small"},
             {"x,y\n\"0,0\n1,1\n", ":2: a quote is opened and never closed"},
             {"x,y\n\"1\"2,0\n", "text follows a closing quote"},
             {"x,y\n0,0\nx,y\n1,1\n", ":3: the header stands here again"},
             {"name,x,y\na,1,1\nb,2,2\nTotal,3,3\n", ":4: the last row looks like totals"},
             {"name,x,y\nCafé,1,1\nCafe\u0301,2,2\n", ":3: name 'Café' stands twice"},
             {"x,y\n0," + std::string(1'200'000, '1'), ":2: the row is over 1000000 bytes"},
         })
    {
        const std::string& bytes = text;
        EXPECT_INPUT_ERROR(SitesIn(bytes), complaint);
    }
    EXPECT_INPUT_ERROR(SitesIn("x,y\n0,0\n", "pwr=a"), "--siteColumns: cannot use 'pwr=a'");
    EXPECT_INPUT_ERROR(SitesIn("x,y\n0,0\n", "power=a"), "there is no column 'a'");
    EXPECT_INPUT_ERROR(SitesIn("0,0\n", "x=1,y=3"), "a number from 1 to 2");

    std::string many = "x,y\n";
    for (int site = 0; site <= 10'000; ++site)
    {
        many += "0,0\n";
    }
    EXPECT_INPUT_ERROR(SitesIn(many), ":10002: too many rows; the limit is 10000");
}

TEST(Table, SaysWhatItPassesOver)
{
    EXPECT_THAT(SitesIn("Town\nx,y,pwr\n0,0,5\n").notes,
                testing::ElementsAre(testing::HasSubstr("not used: 'pwr'"),
                                     testing::HasSubstr("above line 2")));
}

TEST(SiteFiles, DegreesBecomeMetresOnTheEllipsoid)
{
    // At 45 degrees, one of latitude is 111,132 m and one of longitude 78,847 m.
    const std::string sites = "lat,lon\n45°,179.995\n45.01,179.995\n45,-179.995\n";
    const auto rows = SitesIn(sites).rows;
    EXPECT_NEAR(rows[1].position.y, 1111.32, 0.01);
    EXPECT_NEAR(rows[1].position.x, 0, 0.01);
    EXPECT_NEAR(rows[2].position.x, 788.47, 0.01);
    EXPECT_NEAR(UsersIn("Longitude,Latitude\n179.995,44.99\n", sites).rows[0].position.y,
                -1111.32,
                0.01);

    EXPECT_INPUT_ERROR(UsersIn("x,y\n0,0\n", sites), "the sites are in degrees");
    EXPECT_INPUT_ERROR(UsersIn("lat,lon\n0,0\n", "x,y\n0,0\n"), "the cells are in metres");
    EXPECT_INPUT_ERROR(SitesIn("lat,lon\n48,11\n11,48\n"), ":3: this place is over 500 km");
    EXPECT_INPUT_ERROR(SitesIn("lat,lon\n91,0\n"), "give at most 90");
}

TEST(SiteFiles, UsersNameTheirCellAndSitesTheirTree)
{
    const std::string named = "id,x,y,tree\n1,0,0,east\n0,5,5,west\n7,9,9,EAST.\n";
    EXPECT_EQ(SitesIn(named).rows[1].tree, 1);
    EXPECT_EQ(SitesIn(named).rows[2].tree, 0);
    const auto users = UsersIn("x,y,cell,min_rate\n0,0,0,2Mbps\n0,0,,\n", named).rows;
    EXPECT_EQ(users[0].cell, 1);
    EXPECT_EQ(users[0].minRateBps, 2e6);
    EXPECT_FALSE(users[1].cell);
    EXPECT_EQ(UsersIn("x,y,cell\n0,0,1\n", "x,y\n0,0\n1,1\n").rows[0].cell, 1);
    EXPECT_INPUT_ERROR(UsersIn("x,y,cell\n0,0,2\n", named), "cell '2' is not the name of a site");
    EXPECT_INPUT_ERROR(UsersIn("x,y,cell\n0,0,1\n", "x,y\n0,0\n"), "a number from 0 to 0");
}

TEST(CatalogFile, TakesCountsOrSharesInAnyOrder)
{
    const CatalogFile file = CatalogIn("Views,Title,Size (MB)\n3,b,1.5\n0,a,2KiB\n");
    EXPECT_EQ(file.popularity, (std::vector<double>{3, 0}));
    EXPECT_EQ(file.sizeBits, (std::vector<double>{12e6, 16384}));
    EXPECT_EQ(file.names.Find("a"), 1);
    EXPECT_EQ(CatalogIn("popularity\n25%\n0.75\n").popularity, (std::vector<double>{0.25, 0.75}));
    EXPECT_INPUT_ERROR(CatalogIn("name,count\na,0\n"), "every popularity is 0");
    EXPECT_INPUT_ERROR(CatalogIn("name,size\na,0\n"), ":2: size '0' is too small");
}

} // namespace ns3::fiwi
