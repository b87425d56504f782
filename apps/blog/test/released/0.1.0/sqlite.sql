PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE "auth_group" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "name" varchar(150) NOT NULL);
CREATE TABLE "auth_group_permissions" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "group_id" integer NOT NULL REFERENCES "auth_group" ("id") DEFERRABLE INITIALLY DEFERRED, "permission_id" integer NOT NULL REFERENCES "auth_permission" ("id") DEFERRABLE INITIALLY DEFERRED);
CREATE TABLE "auth_permission" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "name" varchar(255) NOT NULL, "content_type_id" integer NOT NULL REFERENCES "django_content_type" ("id") DEFERRABLE INITIALLY DEFERRED, "codename" varchar(100) NOT NULL);
INSERT INTO "auth_permission" VALUES(1,'Can add author',1,'add_author');
INSERT INTO "auth_permission" VALUES(2,'Can change author',1,'change_author');
INSERT INTO "auth_permission" VALUES(3,'Can delete author',1,'delete_author');
INSERT INTO "auth_permission" VALUES(4,'Can view author',1,'view_author');
INSERT INTO "auth_permission" VALUES(5,'Can add category',2,'add_category');
INSERT INTO "auth_permission" VALUES(6,'Can change category',2,'change_category');
INSERT INTO "auth_permission" VALUES(7,'Can delete category',2,'delete_category');
INSERT INTO "auth_permission" VALUES(8,'Can view category',2,'view_category');
INSERT INTO "auth_permission" VALUES(9,'Can add link',3,'add_link');
INSERT INTO "auth_permission" VALUES(10,'Can change link',3,'change_link');
INSERT INTO "auth_permission" VALUES(11,'Can delete link',3,'delete_link');
INSERT INTO "auth_permission" VALUES(12,'Can view link',3,'view_link');
INSERT INTO "auth_permission" VALUES(13,'Can add post',4,'add_post');
INSERT INTO "auth_permission" VALUES(14,'Can change post',4,'change_post');
INSERT INTO "auth_permission" VALUES(15,'Can delete post',4,'delete_post');
INSERT INTO "auth_permission" VALUES(16,'Can view post',4,'view_post');
INSERT INTO "auth_permission" VALUES(17,'Can add tag',5,'add_tag');
INSERT INTO "auth_permission" VALUES(18,'Can change tag',5,'change_tag');
INSERT INTO "auth_permission" VALUES(19,'Can delete tag',5,'delete_tag');
INSERT INTO "auth_permission" VALUES(20,'Can view tag',5,'view_tag');
INSERT INTO "auth_permission" VALUES(21,'Can add content type',6,'add_contenttype');
INSERT INTO "auth_permission" VALUES(22,'Can change content type',6,'change_contenttype');
INSERT INTO "auth_permission" VALUES(23,'Can delete content type',6,'delete_contenttype');
INSERT INTO "auth_permission" VALUES(24,'Can view content type',6,'view_contenttype');
INSERT INTO "auth_permission" VALUES(25,'Can add permission',7,'add_permission');
INSERT INTO "auth_permission" VALUES(26,'Can change permission',7,'change_permission');
INSERT INTO "auth_permission" VALUES(27,'Can delete permission',7,'delete_permission');
INSERT INTO "auth_permission" VALUES(28,'Can view permission',7,'view_permission');
INSERT INTO "auth_permission" VALUES(29,'Can add group',8,'add_group');
INSERT INTO "auth_permission" VALUES(30,'Can change group',8,'change_group');
INSERT INTO "auth_permission" VALUES(31,'Can delete group',8,'delete_group');
INSERT INTO "auth_permission" VALUES(32,'Can view group',8,'view_group');
INSERT INTO "auth_permission" VALUES(33,'Can add user',9,'add_user');
INSERT INTO "auth_permission" VALUES(34,'Can change user',9,'change_user');
INSERT INTO "auth_permission" VALUES(35,'Can delete user',9,'delete_user');
INSERT INTO "auth_permission" VALUES(36,'Can view user',9,'view_user');
INSERT INTO "auth_permission" VALUES(37,'Can add session',11,'add_session');
INSERT INTO "auth_permission" VALUES(38,'Can change session',11,'change_session');
INSERT INTO "auth_permission" VALUES(39,'Can delete session',11,'delete_session');
INSERT INTO "auth_permission" VALUES(40,'Can view session',11,'view_session');
INSERT INTO "auth_permission" VALUES(41,'Can add site',12,'add_site');
INSERT INTO "auth_permission" VALUES(42,'Can change site',12,'change_site');
INSERT INTO "auth_permission" VALUES(43,'Can delete site',12,'delete_site');
INSERT INTO "auth_permission" VALUES(44,'Can view site',12,'view_site');
INSERT INTO "auth_permission" VALUES(45,'Can add flat page',13,'add_flatpage');
INSERT INTO "auth_permission" VALUES(46,'Can change flat page',13,'change_flatpage');
INSERT INTO "auth_permission" VALUES(47,'Can delete flat page',13,'delete_flatpage');
INSERT INTO "auth_permission" VALUES(48,'Can view flat page',13,'view_flatpage');
INSERT INTO "auth_permission" VALUES(49,'Can add log entry',14,'add_logentry');
INSERT INTO "auth_permission" VALUES(50,'Can change log entry',14,'change_logentry');
INSERT INTO "auth_permission" VALUES(51,'Can delete log entry',14,'delete_logentry');
INSERT INTO "auth_permission" VALUES(52,'Can view log entry',14,'view_logentry');
INSERT INTO "auth_permission" VALUES(53,'Can add specimen',15,'add_specimen');
INSERT INTO "auth_permission" VALUES(54,'Can change specimen',15,'change_specimen');
INSERT INTO "auth_permission" VALUES(55,'Can delete specimen',15,'delete_specimen');
INSERT INTO "auth_permission" VALUES(56,'Can view specimen',15,'view_specimen');
CREATE TABLE "auth_user" ("password" varchar(128) NOT NULL, "last_login" datetime NULL, "username" varchar(150) NOT NULL, "first_name" varchar(150) NOT NULL, "last_name" varchar(150) NOT NULL, "email" varchar(254) NOT NULL, "is_staff" bool NOT NULL, "is_active" bool NOT NULL, "is_superuser" bool NOT NULL, "date_joined" datetime NOT NULL, "id" integer NOT NULL PRIMARY KEY AUTOINCREMENT);
INSERT INTO "auth_user" VALUES('pbkdf2_sha256$1000000$doVKxYXAbD6i8HspQo273g$NswxNHrPrW2i5MTTHtcBdZA/f9L4C9eoFBkAUY93TKE=','2026-12-20 08:07:20.952000','admin','','','',1,1,1,'2026-12-20 08:07:20.184000',1);
INSERT INTO "auth_user" VALUES('!ZuBulc5H8XvULDCkKOArlxGpSKYUDiW328Neujpl',NULL,'yuki-mori','','','yuki-mori@example.com',0,1,0,'2026-12-20 08:07:20.193000',2);
INSERT INTO "auth_user" VALUES('!Cjg5FGS421Dmg24jnxkSuGcWJNbvGlD8gCHEAwEm',NULL,'tomas-reyes','','','tomas-reyes@example.com',0,1,0,'2026-12-20 08:07:20.215000',3);
INSERT INTO "auth_user" VALUES('!hWDdFAjPQILwXw9mLednjtU1qU90yZgwbTNMoASR',NULL,'ann-weaver','','','ann-weaver@example.com',0,1,0,'2026-12-20 08:07:20.225000',4);
CREATE TABLE "auth_user_groups" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "user_id" integer NOT NULL REFERENCES "auth_user" ("id") DEFERRABLE INITIALLY DEFERRED, "group_id" integer NOT NULL REFERENCES "auth_group" ("id") DEFERRABLE INITIALLY DEFERRED);
CREATE TABLE "auth_user_user_permissions" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "user_id" integer NOT NULL REFERENCES "auth_user" ("id") DEFERRABLE INITIALLY DEFERRED, "permission_id" integer NOT NULL REFERENCES "auth_permission" ("id") DEFERRABLE INITIALLY DEFERRED);
CREATE TABLE "blog_author" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "user_id" integer NOT NULL REFERENCES "auth_user" ("id") DEFERRABLE INITIALLY DEFERRED, "name" varchar(100) NOT NULL, "email" varchar(254) NOT NULL, "active" bool NOT NULL, "created_on" datetime NOT NULL, "last_logged_in" datetime NULL, "views" integer unsigned NOT NULL CHECK ("views" >= 0), "is_private" bool NOT NULL, "default_exposure" varchar(10) NOT NULL, "default_category_id" bigint NULL REFERENCES "blog_category" ("id") DEFERRABLE INITIALLY DEFERRED, "default_lifetime" smallint unsigned NULL CHECK ("default_lifetime" >= 0));
INSERT INTO "blog_author" VALUES(1,2,'Yuki Mori','yuki-mori@example.com',1,'2026-12-20 08:07:20.194000',NULL,0,0,'public',NULL,NULL);
INSERT INTO "blog_author" VALUES(2,3,'Tomás Reyes','tomas-reyes@example.com',1,'2026-12-20 08:07:20.216000',NULL,0,0,'public',NULL,NULL);
INSERT INTO "blog_author" VALUES(3,4,'Ann Weaver','ann-weaver@example.com',1,'2026-12-20 08:07:20.225000',NULL,0,0,'public',NULL,NULL);
INSERT INTO "blog_author" VALUES(4,1,'admin','user-1@example.invalid',1,'2026-12-20 08:07:20.962000','2026-12-20 08:07:20.952000',0,0,'public',NULL,NULL);
CREATE TABLE "blog_category" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "name" varchar(100) NOT NULL, "slug" varchar(100) NOT NULL, "author_id" bigint NOT NULL REFERENCES "blog_author" ("id") DEFERRABLE INITIALLY DEFERRED);
INSERT INTO "blog_category" VALUES(1,'Notebook','notebook',1);
INSERT INTO "blog_category" VALUES(2,'Kitchen','kitchen',2);
INSERT INTO "blog_category" VALUES(3,'Workshop','workshop',1);
INSERT INTO "blog_category" VALUES(4,'Growing','growing',3);
CREATE TABLE "blog_link" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "post_id" bigint NOT NULL REFERENCES "blog_post" ("id") DEFERRABLE INITIALLY DEFERRED, "title" varchar(200) NOT NULL, "url" varchar(200) NOT NULL);
CREATE TABLE "blog_post" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "title" varchar(200) NOT NULL, "slug" varchar(200) NOT NULL, "content" text NOT NULL, "cover" varchar(100) NOT NULL, "exposure" varchar(10) NOT NULL, "pub_date" datetime NOT NULL, "expires_at" datetime NULL, "views" integer unsigned NOT NULL CHECK ("views" >= 0), "author_id" bigint NOT NULL REFERENCES "blog_author" ("id") DEFERRABLE INITIALLY DEFERRED, "category_id" bigint NOT NULL REFERENCES "blog_category" ("id") DEFERRABLE INITIALLY DEFERRED);
INSERT INTO "blog_post" VALUES(1,'Plot 14, and why we are writing this down','plot-14-and-why-we-are-writing-this-down','After four years on the waiting list, the three of us have a key, a leaning shed and two hundred square metres of bramble. One of us grows, one cooks and one mends.

This notebook is for remembering what we tried and what came of it. We expect to be wrong often, and will say so when we are.','','public','2026-02-11 08:07:20.203000',NULL,0,1,1);
INSERT INTO "blog_post" VALUES(2,'Onions, slowly','onions-slowly','Recipes claim that onions caramelise in ten minutes. They take fifty, and no trick shortens it without your tasting the shortcut.

So do a great many at once. Fill your widest pan, add salt and butter, keep the heat low and scrape the bottom whenever you pass. Freeze them by the spoonful, and ten minutes becomes true.','','public','2026-02-24 08:07:20.217000',NULL,0,2,2);
INSERT INTO "blog_post" VALUES(3,'Labels that last a season','labels-that-last-a-season','I wrote the same word on twelve labels with twelve different pens and left them outside for a year. Every so-called permanent marker had faded by August.

The winner was a soft pencil. For anything that must last longer, press the name into a strip cut from a drinks can with an empty ballpoint, and fold the edges over.','','public','2026-03-09 08:07:20.222000',NULL,0,1,3);
INSERT INTO "blog_post" VALUES(4,'Sowing on a windowsill','sowing-on-a-windowsill','A windowsill is warm and dim, which is a recipe for tall, pale seedlings that faint when they meet the weather. The cure is to sow later than you want to.

Turn the tray every day, stand a sheet of white card behind it and move it somewhere cooler as soon as the seeds are up. An April sowing nearly always catches a February one.','','public','2026-03-22 08:07:20.226000',NULL,0,3,4);
INSERT INTO "blog_post" VALUES(5,'The year I stopped digging','the-year-i-stopped-digging','It began with a bad back, not a conviction. I spread compost on top of two beds, planted straight into it and dug the other two as usual when I could.

The harvests were much the same. The difference was in the weeds, since I had stopped bringing their seeds up to the light. The spade now comes out for trees and parsnips.','','public','2026-04-04 08:07:20.229000',NULL,0,3,4);
INSERT INTO "blog_post" VALUES(6,'Rhubarb, roasted and not stewed','rhubarb-roasted-and-not-stewed','Stewed rhubarb turns to string. Roasted, it keeps its shape and its colour. Lay finger lengths in one layer, scatter with sugar and orange zest, and cover the dish.

Fifteen minutes in a moderate oven is usually enough. Keep the pink syrup for drinks, and put the leaves on the compost heap, since they are not for eating.','','public','2026-04-17 08:07:20.232000',NULL,0,2,2);
INSERT INTO "blog_post" VALUES(7,'Bean poles that survive August','bean-poles-that-survive-august','A row of runner beans in full leaf is a sail. Mine went over in the first summer gale, and the reason was plain: plenty of uprights and not one diagonal.

Push hazel poles a foot into the ground, lash them to a ridge and brace each end with a slanting pole. Cross them at chest height, and the beans hang outside where you can see them.','','public','2026-04-30 08:07:20.235000',NULL,0,1,3);
INSERT INTO "blog_post" VALUES(8,'In defence of the untidy corner','in-defence-of-the-untidy-corner','The committee has written to me about the nettles. I have written back to say that they are a crop: soup in April, plant food in June and caterpillars all summer.

We have agreed on one square metre, with an edge clipped so neatly that it looks deliberate. A sharp edge, it turns out, excuses almost anything behind it.','','public','2026-05-13 08:07:20.237000',NULL,0,2,1);
INSERT INTO "blog_post" VALUES(9,'A pond the size of a washing-up bowl','a-pond-the-size-of-a-washing-up-bowl','It is the size of a washing-up bowl because it is one. I sank it to the rim, built a ramp of stones so that anything which falls in can climb out, and let the rain fill it.

Sparrows came on the first day and a frog in the fifth week. I cannot prove that there are fewer slugs, but I enjoy the thought.','','public','2026-05-26 08:07:20.240000',NULL,0,1,3);
INSERT INTO "blog_post" VALUES(10,'Pinching out tomatoes without fear','pinching-out-tomatoes-without-fear','First read the packet. Bush tomatoes want to be left alone. Cordon tomatoes want to become a hedge, and it is your task to stop them.

The shoots to remove grow from the angle between a leaf and the main stem. Snap them off while they are small. If you miss one until it is a foot long, stand it in water and you will have another plant in ten days.','','public','2026-06-08 08:07:20.242000',NULL,0,3,4);
INSERT INTO "blog_post" VALUES(11,'Crème fraîche, radishes, salt','crème-fraîche-radishes-salt','This is hardly a recipe. Pull the radishes when they are no bigger than the top of your thumb, rinse them under the tap by the shed and leave the leaves on as a handle.

Dip in cream, then in salt. Eat with yesterday''s bread, standing up. It is the first meal of the year that comes from the plot, and no later one quite matches it.','','public','2026-06-21 08:07:20.245000',NULL,0,2,2);
INSERT INTO "blog_post" VALUES(12,'A new handle for an old spade','a-new-handle-for-an-old-spade','The blade was forged before I was born and has decades left in it. The handle had one stubborn parsnip left in it. An ash replacement costs a quarter of the price of a worse spade.

Grind off the rivet, drive out the stump and shave the new shaft a little at a time until it seats. Sand away the varnish, which raises blisters, and rub in linseed oil.','','public','2026-07-04 08:07:20.247000',NULL,0,1,3);
INSERT INTO "blog_post" VALUES(13,'Water less often, and for longer','water-less-often-and-for-longer','A daily sprinkle wets the top inch and teaches roots to stay there. Push a finger into the bed after watering and you will be surprised how soon you reach dust.

Give each bed a thorough soak once a week, early in the day, then cover the damp ground with clippings. Pots and new seedlings are the exceptions, and will tell you so.','','public','2026-07-17 08:07:20.248000',NULL,0,3,4);
INSERT INTO "blog_post" VALUES(14,'Courgettes: terms of surrender','courgettes-terms-of-surrender','Two plants are enough for a street. We have six. The neighbours have stopped answering the door, so I have learnt the one recipe that makes a kilogram vanish.

Slice them thinly and cook them in olive oil with garlic for a full hour, stirring now and then, until they collapse into a golden jam. Spread it on toast or loosen it with pasta water.','','public','2026-07-30 08:07:20.250000',NULL,0,2,2);
INSERT INTO "blog_post" VALUES(15,'An hour with the bumblebees','an-hour-with-the-bumblebees','I meant to weed the onions and sat down by the borage instead. I counted four kinds of bumblebee, one of which bites a hole in the back of the bean flowers and takes the nectar without paying.

The expensive double dahlias had no visitors at all. The marjoram that sowed itself in the path had dozens. I have taken the hint.','','public','2026-08-12 08:07:20.251000',NULL,0,3,1);
INSERT INTO "blog_post" VALUES(16,'The water butt that finally stopped leaking','the-water-butt-that-finally-stopped-leaking','For three summers I blamed the tap. I changed its washer twice and wound on enough tape to mend a boat. The fault was the stand, which had sunk at one corner and was twisting the whole barrel.

Two hundred litres of water weigh as much as a piano. It now sits on a level slab, high enough for a can to fit beneath, and the ground around it is dry.','','public','2026-08-25 08:07:20.253000',NULL,0,1,3);
INSERT INTO "blog_post" VALUES(17,'Saving seed from beans','saving-seed-from-beans','French beans mostly pollinate themselves, so what you save is what you grew. Tie a ribbon on your two best plants in July and forbid anyone to pick from them.

Wait until the pods rattle, then dry the beans indoors for another fortnight. Write the name and the year on the envelope at once. You think you will remember, and you will not.','','public','2026-09-07 08:07:20.254000',NULL,0,3,4);
INSERT INTO "blog_post" VALUES(18,'Green tomatoes & what to do with them','green-tomatoes-what-to-do-with-them','Any tomato that has begun to turn pale will ripen indoors in a drawer, sooner if an apple keeps it company. The hard dark ones never will, and they are the ones for chutney.

Cook them down with onion, apple, brown sugar and vinegar until a spoon leaves a track across the pan. It tastes harsh in the first week and wonderful in the eighth.','','public','2026-09-20 08:07:20.256000',NULL,0,2,2);
INSERT INTO "blog_post" VALUES(19,'Leaf mould is patience in a bag','leaf-mould-is-patience-in-a-bag','Leaves rot by the slow work of fungi, and they sulk in an ordinary compost heap. Give them a place of their own: a ring of wire netting, or sacks with holes in.

Wet them well and walk away. After one year you have a mulch. After two you have something dark and sweet that seedlings prefer to anything sold in a shop.','','public','2026-10-03 08:07:20.258000',NULL,0,3,4);
INSERT INTO "blog_post" VALUES(20,'A cold frame from one old window','a-cold-frame-from-one-old-window','Find the window first and build the box to fit it. Mine came out of a skip, with permission, and the sides are scaffold boards cut so that the back stands higher than the front.

Face it south and hinge it well, because the wind will try the lid every night. Far more seedlings cook than freeze, so cut a notched stick to hold it open on bright days.','','public','2026-10-16 08:07:20.259000',NULL,0,1,3);
INSERT INTO "blog_post" VALUES(21,'Soup from the bottom of the basket','soup-from-the-bottom-of-the-basket','Every week ends with one bendy carrot, half a leek and something that may have been a turnip. Cut them small and cook them in butter with the lid on for much longer than seems necessary.

Add water, a handful of barley and a cheese rind. The rind is the whole secret. Finish with a teaspoon of vinegar, which wakes everything up, and do not tell anyone what went in.','','public','2026-10-29 08:07:20.261000',NULL,0,2,2);
INSERT INTO "blog_post" VALUES(22,'Garlic goes in when the clocks go back','garlic-goes-in-when-the-clocks-go-back','Garlic needs a spell of real cold before it will split into cloves, so it is one of the few things that rewards planting as the year closes.

Break the bulbs on the day, keep the fattest cloves for the ground and take the rest to the kitchen. Set them a finger deep and a hand apart, point upwards, and lay twigs over the row until the blackbirds lose interest.','','public','2026-11-11 08:07:20.262000',NULL,0,3,4);
INSERT INTO "blog_post" VALUES(23,'Sharpening a hoe in ten minutes','sharpening-a-hoe-in-ten-minutes','A blunt hoe moves weeds from one place to another. A sharp one slides just under the surface and cuts them off, and you can do a whole bed without bending.

Clamp the head, find the bevel the maker left and follow it with a flat file, pushing away from you. Stop when you can feel a burr along the back. Wipe the blade with oil and try not to test it on your thumb.','','public','2026-11-24 08:07:20.263000',NULL,0,1,3);
INSERT INTO "blog_post" VALUES(24,'A loaf for people who forget about it','a-loaf-for-people-who-forget-about-it','Stir 500 g of flour, 375 g of water, 10 g of salt and a pinch of dried yeast until no dry patches remain. Cover the bowl and go to bed. Time does the kneading.

In the morning, fold the dough over itself a few times, let it rest for an hour and bake it in a hot lidded pot: thirty minutes covered, fifteen bare. If you forget it until lunch, it only tastes better.','','public','2026-12-07 08:07:20.264000',NULL,0,2,2);
INSERT INTO "blog_post" VALUES(25,'What the plot does while nobody is looking','what-the-plot-does-while-nobody-is-looking','I went up to the plot with no tools and no plan, which is the only way to see it properly. Under the cardboard the worms have already pulled down half of the autumn''s leaves, and the garlic has put up a row of green pencil points.

It is humbling how much of the work goes on without me. My job until March is to keep off the beds, mend the gate and resist ordering more seed than there is ground for.','','public','2026-12-20 08:07:20.265000',NULL,0,3,1);
INSERT INTO "blog_post" VALUES(26,'Kept private','kept-private','Still here.','covers/53307cf1-4c37-4a18-806f-e0bb3ccae54a.png','private','2026-12-20 08:07:21.024000',NULL,0,4,4);
CREATE TABLE "blog_post_tags" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "post_id" bigint NOT NULL REFERENCES "blog_post" ("id") DEFERRABLE INITIALLY DEFERRED, "tag_id" bigint NOT NULL REFERENCES "blog_tag" ("id") DEFERRABLE INITIALLY DEFERRED);
INSERT INTO "blog_post_tags" VALUES(1,1,1);
INSERT INTO "blog_post_tags" VALUES(2,1,2);
INSERT INTO "blog_post_tags" VALUES(3,2,3);
INSERT INTO "blog_post_tags" VALUES(4,2,4);
INSERT INTO "blog_post_tags" VALUES(5,3,5);
INSERT INTO "blog_post_tags" VALUES(6,3,6);
INSERT INTO "blog_post_tags" VALUES(7,4,5);
INSERT INTO "blog_post_tags" VALUES(8,4,2);
INSERT INTO "blog_post_tags" VALUES(9,4,1);
INSERT INTO "blog_post_tags" VALUES(10,5,7);
INSERT INTO "blog_post_tags" VALUES(11,5,8);
INSERT INTO "blog_post_tags" VALUES(12,6,2);
INSERT INTO "blog_post_tags" VALUES(13,6,9);
INSERT INTO "blog_post_tags" VALUES(14,7,10);
INSERT INTO "blog_post_tags" VALUES(15,7,11);
INSERT INTO "blog_post_tags" VALUES(16,8,12);
INSERT INTO "blog_post_tags" VALUES(17,8,8);
INSERT INTO "blog_post_tags" VALUES(18,9,12);
INSERT INTO "blog_post_tags" VALUES(19,9,13);
INSERT INTO "blog_post_tags" VALUES(20,9,11);
INSERT INTO "blog_post_tags" VALUES(21,10,14);
INSERT INTO "blog_post_tags" VALUES(22,10,15);
INSERT INTO "blog_post_tags" VALUES(23,11,2);
INSERT INTO "blog_post_tags" VALUES(24,11,16);
INSERT INTO "blog_post_tags" VALUES(25,12,6);
INSERT INTO "blog_post_tags" VALUES(26,13,13);
INSERT INTO "blog_post_tags" VALUES(27,13,15);
INSERT INTO "blog_post_tags" VALUES(28,13,1);
INSERT INTO "blog_post_tags" VALUES(29,14,15);
INSERT INTO "blog_post_tags" VALUES(30,14,17);
INSERT INTO "blog_post_tags" VALUES(31,15,12);
INSERT INTO "blog_post_tags" VALUES(32,15,15);
INSERT INTO "blog_post_tags" VALUES(33,16,13);
INSERT INTO "blog_post_tags" VALUES(34,16,11);
INSERT INTO "blog_post_tags" VALUES(35,17,5);
INSERT INTO "blog_post_tags" VALUES(36,17,10);
INSERT INTO "blog_post_tags" VALUES(37,17,1);
INSERT INTO "blog_post_tags" VALUES(38,18,14);
INSERT INTO "blog_post_tags" VALUES(39,18,9);
INSERT INTO "blog_post_tags" VALUES(40,18,18);
INSERT INTO "blog_post_tags" VALUES(41,19,18);
INSERT INTO "blog_post_tags" VALUES(42,19,7);
INSERT INTO "blog_post_tags" VALUES(43,19,8);
INSERT INTO "blog_post_tags" VALUES(44,20,11);
INSERT INTO "blog_post_tags" VALUES(45,20,4);
INSERT INTO "blog_post_tags" VALUES(46,21,4);
INSERT INTO "blog_post_tags" VALUES(47,21,17);
INSERT INTO "blog_post_tags" VALUES(48,22,18);
INSERT INTO "blog_post_tags" VALUES(49,22,3);
INSERT INTO "blog_post_tags" VALUES(50,23,6);
INSERT INTO "blog_post_tags" VALUES(51,23,1);
INSERT INTO "blog_post_tags" VALUES(52,24,16);
INSERT INTO "blog_post_tags" VALUES(53,24,1);
INSERT INTO "blog_post_tags" VALUES(54,25,4);
INSERT INTO "blog_post_tags" VALUES(55,25,7);
INSERT INTO "blog_post_tags" VALUES(56,26,3);
CREATE TABLE "blog_tag" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "name" varchar(100) NOT NULL, "slug" varchar(100) NOT NULL, "author_id" bigint NOT NULL REFERENCES "blog_author" ("id") DEFERRABLE INITIALLY DEFERRED);
INSERT INTO "blog_tag" VALUES(1,'beginners','beginners',1);
INSERT INTO "blog_tag" VALUES(2,'spring','spring',1);
INSERT INTO "blog_tag" VALUES(3,'alliums','alliums',2);
INSERT INTO "blog_tag" VALUES(4,'winter','winter',2);
INSERT INTO "blog_tag" VALUES(5,'seeds','seeds',1);
INSERT INTO "blog_tag" VALUES(6,'tools','tools',1);
INSERT INTO "blog_tag" VALUES(7,'soil','soil',3);
INSERT INTO "blog_tag" VALUES(8,'compost','compost',3);
INSERT INTO "blog_tag" VALUES(9,'preserving','preserving',2);
INSERT INTO "blog_tag" VALUES(10,'beans','beans',1);
INSERT INTO "blog_tag" VALUES(11,'building','building',1);
INSERT INTO "blog_tag" VALUES(12,'wildlife','wildlife',2);
INSERT INTO "blog_tag" VALUES(13,'water','water',1);
INSERT INTO "blog_tag" VALUES(14,'tomatoes','tomatoes',3);
INSERT INTO "blog_tag" VALUES(15,'summer','summer',3);
INSERT INTO "blog_tag" VALUES(16,'bread','bread',2);
INSERT INTO "blog_tag" VALUES(17,'leftovers','leftovers',2);
INSERT INTO "blog_tag" VALUES(18,'autumn','autumn',2);
INSERT INTO "blog_tag" VALUES(19,'kept','kept',1);
CREATE TABLE "django_admin_log" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "action_time" datetime NOT NULL, "user_id" integer NOT NULL REFERENCES "auth_user" ("id") DEFERRABLE INITIALLY DEFERRED, "content_type_id" integer NULL REFERENCES "django_content_type" ("id") DEFERRABLE INITIALLY DEFERRED, "object_id" text NULL, "object_repr" varchar(200) NOT NULL, "action_flag" smallint unsigned NOT NULL CHECK ("action_flag" >= 0), "change_message" text NOT NULL);
INSERT INTO "django_admin_log" VALUES(1,'2026-12-20 08:07:21.136000',1,5,'19','kept',1,'[{"added":{}}]');
CREATE TABLE "django_content_type" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "app_label" varchar(100) NOT NULL, "model" varchar(100) NOT NULL);
INSERT INTO "django_content_type" VALUES(1,'blog','author');
INSERT INTO "django_content_type" VALUES(2,'blog','category');
INSERT INTO "django_content_type" VALUES(3,'blog','link');
INSERT INTO "django_content_type" VALUES(4,'blog','post');
INSERT INTO "django_content_type" VALUES(5,'blog','tag');
INSERT INTO "django_content_type" VALUES(6,'contenttypes','contenttype');
INSERT INTO "django_content_type" VALUES(7,'auth','permission');
INSERT INTO "django_content_type" VALUES(8,'auth','group');
INSERT INTO "django_content_type" VALUES(9,'auth','user');
INSERT INTO "django_content_type" VALUES(10,'auth','loginthrottle');
INSERT INTO "django_content_type" VALUES(11,'sessions','session');
INSERT INTO "django_content_type" VALUES(12,'sites','site');
INSERT INTO "django_content_type" VALUES(13,'flatpages','flatpage');
INSERT INTO "django_content_type" VALUES(14,'admin','logentry');
INSERT INTO "django_content_type" VALUES(15,'specimens','specimen');
CREATE TABLE "django_flatpage" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "url" varchar(100) NOT NULL, "title" varchar(200) NOT NULL, "content" text NOT NULL, "enable_comments" bool NOT NULL, "template_name" varchar(70) NOT NULL, "registration_required" bool NOT NULL);
INSERT INTO "django_flatpage" VALUES(1,'/about/','About Plot 14','<p>Plot 14 is a strip of heavy clay between the railway and the water tank. Three of us share it, and we write
down what worked so that we need not find it out twice.</p>
<p>The plot and its gardeners are made up. The site is real: it is the sample blog of Quintette, and this page is a flat
page, which staff can edit in the admin.</p>',0,'',0);
INSERT INTO "django_flatpage" VALUES(2,'/eula/','Terms of use','<p>What you write stays yours, and you can change or delete it whenever you like. Post only words and pictures
that you have the right to share.</p>
<p>We use your email address to activate your account and to reset its password.</p>
<p>These are sample terms. Replace them before you open the site to others.</p>',0,'',0);
CREATE TABLE "django_flatpage_sites" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "flatpage_id" integer NOT NULL REFERENCES "django_flatpage" ("id") DEFERRABLE INITIALLY DEFERRED, "site_id" integer NOT NULL REFERENCES "django_site" ("id") DEFERRABLE INITIALLY DEFERRED);
INSERT INTO "django_flatpage_sites" VALUES(1,1,1);
INSERT INTO "django_flatpage_sites" VALUES(2,2,1);
CREATE TABLE "django_session" ("session_key" varchar(40) NOT NULL PRIMARY KEY, "session_data" text NOT NULL, "expire_date" datetime NOT NULL);
INSERT INTO "django_session" VALUES('1a6f6e62e3e801eb74bf56625eb083b56d2c8241','.eJxVjMsOgjAQAP9lz6bpE1qO3v2GZre7WNRAQuFk_HdDwkGvM5N5Q8Z9q3lvsuaJYQADl19GWJ4yH4IfON8XVZZ5WydSR6JO29RtYXldz_ZvULFVGMAa3zu22oYSo-sxJuqS70zisYSRHVlKwQgiB-9QI4lLpH0Q1CV6FPh8Acn2N_U:1xfBwu:tMkF365TnjYbWW36Fq-bnUid59NMAcnwd7wWPEbFGD0','2126-01-01 00:00:00');
CREATE TABLE "django_site" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "domain" varchar(100) NOT NULL, "name" varchar(50) NOT NULL);
INSERT INTO "django_site" VALUES(1,'example.com','example.com');
CREATE TABLE "quintette_login_throttle" ("digest" varchar(64) NOT NULL PRIMARY KEY, "attempts" integer NOT NULL, "expires" datetime NOT NULL);
INSERT INTO "quintette_login_throttle" VALUES('2b40bce8812860a4c96aa177d5a74e4f2fcb68f35d940f92bd11a1867c6b217d',0,'2026-12-20 08:22:20.347000');
INSERT INTO "quintette_login_throttle" VALUES('1fbdfecb55a492c02fab3a254f00d558c4d8090b65cc22af1815cb98e1d5c98c',0,'2026-12-20 08:22:20.353000');
INSERT INTO "quintette_login_throttle" VALUES('706654f836a58cb6af1de24de2c670ff5ce5bf40ab08ea8045d7b01ba234d5cf',0,'2026-12-20 08:22:20.354000');
CREATE TABLE "quintette_migrations" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "app" varchar(255) NOT NULL, "name" varchar(255) NOT NULL, "applied_at" datetime NOT NULL, "progress" text NULL);
INSERT INTO "quintette_migrations" VALUES(1,'contenttypes','0001_initial','2026-12-20 08:07:19.383000',NULL);
INSERT INTO "quintette_migrations" VALUES(2,'auth','0001_initial','2026-12-20 08:07:19.418000',NULL);
INSERT INTO "quintette_migrations" VALUES(3,'blog','0001_initial','2026-12-20 08:07:19.514000',NULL);
INSERT INTO "quintette_migrations" VALUES(4,'auth','0002_login_throttle','2026-12-20 08:07:19.516000',NULL);
INSERT INTO "quintette_migrations" VALUES(5,'sessions','0001_initial','2026-12-20 08:07:19.518000',NULL);
INSERT INTO "quintette_migrations" VALUES(6,'sites','0001_initial','2026-12-20 08:07:19.521000',NULL);
INSERT INTO "quintette_migrations" VALUES(7,'flatpages','0001_initial','2026-12-20 08:07:19.523000',NULL);
INSERT INTO "quintette_migrations" VALUES(8,'admin','0001_initial','2026-12-20 08:07:19.532000',NULL);
INSERT INTO "quintette_migrations" VALUES(9,'specimens','0001_initial','2026-12-20 08:07:19.535000',NULL);
CREATE TABLE "specimens_specimen" ("id" char(32) NOT NULL PRIMARY KEY, "label" varchar(20) NOT NULL, "big" bigint NOT NULL, "ratio" real NOT NULL, "amount" decimal NOT NULL, "flag" bool NULL, "day" date NOT NULL, "time" time NOT NULL, "moment" datetime NOT NULL, "span" bigint NOT NULL, "bytes" BLOB NOT NULL, "data" text NOT NULL CHECK ((JSON_VALID("data") OR "data" IS NULL)), "address" char(39) NOT NULL, CONSTRAINT "specimen_ratio_positive" CHECK (("ratio" > 0)));
INSERT INTO "specimens_specimen" VALUES('0b9f3c1e52a44c7d9e0a6d1f2b3c4d5e','Zoë 🌱',9007199254740993,0.1,1234.5,0,'2026-02-28','23:59:58.250000','2026-03-29 01:30:00.123000',183600000000,X'00FF27','{"list": [1, null, "\u00e9"]}','2001:db8::1');
CREATE UNIQUE INDEX "quintette_migrations_app_name_65d1b033_uniq" ON "quintette_migrations" ("app", "name");
CREATE UNIQUE INDEX "django_content_type_app_label_model_76bd3d3b_uniq" ON "django_content_type" ("app_label", "model");
CREATE INDEX "auth_permission_content_type_id_2f476e4b" ON "auth_permission" ("content_type_id");
CREATE UNIQUE INDEX "auth_permission_content_type_id_codename_01ab375a_uniq" ON "auth_permission" ("content_type_id", "codename");
CREATE UNIQUE INDEX "auth_group_name_a6ea08ec_key" ON "auth_group" ("name");
CREATE INDEX "auth_group_permissions_group_id_b120cbf9" ON "auth_group_permissions" ("group_id");
CREATE INDEX "auth_group_permissions_permission_id_84c5c92e" ON "auth_group_permissions" ("permission_id");
CREATE UNIQUE INDEX "auth_group_permissions_group_id_permission_id_0cd325b0_uniq" ON "auth_group_permissions" ("group_id", "permission_id");
CREATE UNIQUE INDEX "auth_user_username_6821ab7c_key" ON "auth_user" ("username");
CREATE INDEX "auth_user_groups_user_id_6a12ed8b" ON "auth_user_groups" ("user_id");
CREATE INDEX "auth_user_groups_group_id_97559544" ON "auth_user_groups" ("group_id");
CREATE UNIQUE INDEX "auth_user_groups_user_id_group_id_94350c0c_uniq" ON "auth_user_groups" ("user_id", "group_id");
CREATE INDEX "auth_user_user_permissions_user_id_a95ead1b" ON "auth_user_user_permissions" ("user_id");
CREATE INDEX "auth_user_user_permissions_permission_id_1fbb5f2c" ON "auth_user_user_permissions" ("permission_id");
CREATE UNIQUE INDEX "auth_user_user_permissions_user_id_permission_id_14a6b632_uniq" ON "auth_user_user_permissions" ("user_id", "permission_id");
CREATE UNIQUE INDEX "blog_author_user_id_bedbc289_key" ON "blog_author" ("user_id");
CREATE UNIQUE INDEX "blog_author_email_8354ab3e_key" ON "blog_author" ("email");
CREATE INDEX "blog_author_default_category_id_f9595fe4" ON "blog_author" ("default_category_id");
CREATE UNIQUE INDEX "blog_tag_name_c5718cc8_key" ON "blog_tag" ("name");
CREATE UNIQUE INDEX "blog_tag_slug_01068d0e_key" ON "blog_tag" ("slug");
CREATE INDEX "blog_tag_author_id_fcdfb332" ON "blog_tag" ("author_id");
CREATE INDEX "blog_post_slug_b95473f2" ON "blog_post" ("slug");
CREATE INDEX "blog_post_pub_date_09c1f28a" ON "blog_post" ("pub_date");
CREATE INDEX "blog_post_author_id_dd7a8485" ON "blog_post" ("author_id");
CREATE INDEX "blog_post_category_id_c326dbf8" ON "blog_post" ("category_id");
CREATE INDEX "blog_post_tags_post_id_a1c71c8a" ON "blog_post_tags" ("post_id");
CREATE INDEX "blog_post_tags_tag_id_0875c551" ON "blog_post_tags" ("tag_id");
CREATE UNIQUE INDEX "blog_post_tags_post_id_tag_id_4925ec37_uniq" ON "blog_post_tags" ("post_id", "tag_id");
CREATE INDEX "blog_link_post_id_b33896d4" ON "blog_link" ("post_id");
CREATE UNIQUE INDEX "blog_category_name_92eb1483_key" ON "blog_category" ("name");
CREATE UNIQUE INDEX "blog_category_slug_92643dc5_key" ON "blog_category" ("slug");
CREATE INDEX "blog_category_author_id_d8e39456" ON "blog_category" ("author_id");
CREATE INDEX "quintette_login_throttle_expires_afb3fae7" ON "quintette_login_throttle" ("expires");
CREATE INDEX "django_session_expire_date_a5c62663" ON "django_session" ("expire_date");
CREATE UNIQUE INDEX "django_site_domain_a2e37b91_key" ON "django_site" ("domain");
CREATE INDEX "django_flatpage_url_41612362" ON "django_flatpage" ("url");
CREATE INDEX "django_flatpage_sites_flatpage_id_078bbc8b" ON "django_flatpage_sites" ("flatpage_id");
CREATE INDEX "django_flatpage_sites_site_id_bfd8ea84" ON "django_flatpage_sites" ("site_id");
CREATE UNIQUE INDEX "django_flatpage_sites_flatpage_id_site_id_0d29d9d1_uniq" ON "django_flatpage_sites" ("flatpage_id", "site_id");
CREATE INDEX "django_admin_log_user_id_c564eba6" ON "django_admin_log" ("user_id");
CREATE INDEX "django_admin_log_content_type_id_c4bce8eb" ON "django_admin_log" ("content_type_id");
CREATE INDEX "specimens_specimen_moment_472f5570_idx" ON "specimens_specimen" ("moment" DESC);
CREATE UNIQUE INDEX "specimen_one_a_day" ON "specimens_specimen" ("label", "day");
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('quintette_migrations',9);
INSERT INTO "sqlite_sequence" VALUES('blog_category',4);
INSERT INTO "sqlite_sequence" VALUES('django_content_type',15);
INSERT INTO "sqlite_sequence" VALUES('auth_permission',56);
INSERT INTO "sqlite_sequence" VALUES('django_site',1);
INSERT INTO "sqlite_sequence" VALUES('auth_user',4);
INSERT INTO "sqlite_sequence" VALUES('blog_author',4);
INSERT INTO "sqlite_sequence" VALUES('blog_post',26);
INSERT INTO "sqlite_sequence" VALUES('blog_tag',19);
INSERT INTO "sqlite_sequence" VALUES('blog_post_tags',56);
INSERT INTO "sqlite_sequence" VALUES('django_flatpage',2);
INSERT INTO "sqlite_sequence" VALUES('django_flatpage_sites',2);
INSERT INTO "sqlite_sequence" VALUES('django_admin_log',1);
COMMIT;
PRAGMA foreign_keys=ON;
